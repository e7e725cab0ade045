"""Sweeps, statistics and reports for trust-sim. Only the command line is a public interface."""
