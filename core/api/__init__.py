"""The parts that every REST route is made of."""
