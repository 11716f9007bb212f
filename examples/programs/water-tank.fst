// A tank fills twice as fast as it drains. That filling takes at most 20 ticks needs a linear relation.
model water_tank {
  var level, ticks;
  states filling, draining;

  transition fill := {
    from := filling;
    to := filling;
    guard := level < 50;
    action := level' = level + 2, ticks' = ticks + 1;
  };

  transition full := {
    from := filling;
    to := draining;
    guard := level >= 50;
    action := ticks' = 0;
  };

  transition drain := {
    from := draining;
    to := draining;
    guard := level > 10;
    action := level' = level - 1;
  };

  transition empty := {
    from := draining;
    to := filling;
    guard := level <= 10;
    action := ;
  };
}

strategy check {
  Region init := {state = filling && level = 10 && ticks = 0};
  Region bad := {level > 51 || ticks > 20};   // holds
}
