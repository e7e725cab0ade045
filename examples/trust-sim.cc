// SPDX-License-Identifier: GPL-2.0-only

// Runs any built-in scenario from flags; see --help. To write a scenario of your own, start from
// trust-first.cc.

#include "ns3/trust-sim.h"

int
main(int argc, char* argv[])
{
    return ns3::trust::TrustSimMain(argc, argv);
}
