# For ns-3's test.py: (command, whether to run it, whether to run it under valgrind).
cpp_examples = [
    ("trust-first", "True", "False"),
    ("trust-manet --duration=40s", "True", "False"),
    ("trust-own-application", "True", "True"),
    ("trust-routing-compare --duration=30s", "True", "False"),
    ("trust-watchdog", "True", "False"),
    ("trust-csma-ipv6", "True", "True"),
    ("trust-sim --nodes=20 --rounds=5", "True", "True"),
]

python_examples = []
