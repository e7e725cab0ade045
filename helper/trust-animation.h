// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_ANIMATION_H
#define TRUST_ANIMATION_H

#include "ns3/application-container.h"

#include <ostream>

namespace ns3::trust
{

/**
 * Write the run as a NetAnim file, with a frame each simulated second. A peer's hue is its service
 * role (blue good, vermilion bad, purple other), and is as deep as the others' recent trust in it;
 * an absent peer is grey. Liars are drawn smaller, and labels give the roles. Peers with no
 * mobility model stand in a circle.
 *
 * Call it before Simulator::Run.
 * \param applications all that one TrustHelper::Install returned
 * \param out takes the file, which ends at Simulator::Destroy; it must live until then
 * \throws InputError
 */
void Animate(const ApplicationContainer& applications, std::ostream& out);

} // namespace ns3::trust

#endif // TRUST_ANIMATION_H
