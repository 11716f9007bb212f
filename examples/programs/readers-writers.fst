// Any number of readers, or one writer. The safe states are two boxes, whose hull is not safe.
model readers_writers {
  var readers, writers;
  states running;

  transition start_reading := {
    from := running;
    to := running;
    guard := writers = 0;
    action := readers' = readers + 1;
  };

  transition stop_reading := {
    from := running;
    to := running;
    guard := readers > 0;
    action := readers' = readers - 1;
  };

  transition start_writing := {
    from := running;
    to := running;
    guard := readers = 0 && writers = 0;
    action := writers' = 1;
  };

  transition stop_writing := {
    from := running;
    to := running;
    guard := writers > 0;
    action := writers' = writers - 1;
  };
}

strategy check {
  Region init := {state = running && readers = 0 && writers = 0};
  Region bad := {writers > 1 || (writers > 0 && readers > 0)};   // holds
}
