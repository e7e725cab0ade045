// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SIM_H
#define TRUST_SIM_H

namespace ns3::trust
{

/**
 * All of trust-sim. A program that calls it from `main` takes the same flags, and knows the models,
 * discoveries, behaviours and metrics that are linked into it.
 * \param argc as `main` has it
 * \param argv as `main` has it
 * \return the exit status: 2 for bad input, 1 for any other failure
 */
int TrustSimMain(int argc, char** argv);

} // namespace ns3::trust

#endif // TRUST_SIM_H
