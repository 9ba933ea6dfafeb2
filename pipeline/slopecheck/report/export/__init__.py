"""The drawing of a check, for CAD and for other documents."""
