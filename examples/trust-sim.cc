// SPDX-License-Identifier: GPL-2.0-only

// Runs any built-in scenario from flags; see --help. To write a scenario of your own, start from
// trust-first.cc.

#include "../helper/scenario/trust-sim-main.h"

#include <iostream>

int
main(int argc, char* argv[])
{
    return ns3::trust::detail::RunTrustSim({argv + 1, argv + argc}, std::cout, std::cerr);
}
