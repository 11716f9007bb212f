// A machine takes coins of 10 and 25 until it has 60, and then pays out the change in fives.
model vending_machine {
  var credit;
  states collecting, paying;

  transition small := {
    from := collecting;
    to := collecting;
    guard := credit < 60;
    action := credit' = credit + 10;
  };

  transition large := {
    from := collecting;
    to := collecting;
    guard := credit < 60;
    action := credit' = credit + 25;
  };

  transition sell := {
    from := collecting;
    to := paying;
    guard := credit >= 60;
    action := credit' = credit - 60;
  };

  transition change := {
    from := paying;
    to := paying;
    guard := credit >= 5;
    action := credit' = credit - 5;
  };

  transition done := {
    from := paying;
    to := collecting;
    guard := credit < 5;
    action := credit' = 0;
  };
}

strategy check {
  Region init := {state = collecting && credit = 0};
  Region bad := {credit < 0 || (state = paying && credit > 24)};   // holds
}
