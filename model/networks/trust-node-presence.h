// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_NODE_PRESENCE_H
#define TRUST_NODE_PRESENCE_H

#include "ns3/node.h"
#include "ns3/propagation-loss-model.h"

#include <array>

namespace ns3::trust::detail
{

/** Why a node is away. Churn and traces are the same whatever the peers do. */
enum class Absence
{
    CHURN,
    TRACE,
    UNPLANNED //!< By Leave, or an empty battery.
};

/**
 * Whether a node is in the network; it is aggregated to those that ever leave. A node may be away
 * for several reasons at once, and is back when the last has ended.
 */
class NodePresence : public Object
{
  public:
    static TypeId GetTypeId();

    /** Add 1 or -1 to its absences, and tell its devices. \return whether it is now present. */
    static bool Change(Ptr<Node> node, Absence why, int absences);
    /** Of the node that the object is aggregated to. */
    static bool IsAway(const Object& object);
    static bool IsAwayBy(const Node& node, Absence why);

  private:
    std::array<int, 3> m_absences{}; //!< By Absence.
};

/** Puts an absent node out of everyone's range. Its radio stays on, since switching a busy PHY off
 * is unsafe. */
class PresenceLossModel : public PropagationLossModel
{
  public:
    static TypeId GetTypeId();

  private:
    double DoCalcRxPower(double txPowerDbm,
                         Ptr<MobilityModel> a,
                         Ptr<MobilityModel> b) const override;
    int64_t DoAssignStreams(int64_t stream) override;
};

} // namespace ns3::trust::detail

#endif // TRUST_NODE_PRESENCE_H
