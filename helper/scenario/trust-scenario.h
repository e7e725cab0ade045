// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SCENARIO_H
#define TRUST_SCENARIO_H

#include "../install/trust-recipe.h"
#include "../readers/traces/trust-mobility-reader.h"
#include "trust-flags.h"

#include "ns3/channel.h"
#include "ns3/trust-churn-helper.h"
#include "ns3/trust-manet-helper.h"
#include "ns3/trust-movement-helper.h"

namespace ns3::trust::detail
{

/** The values of --area and --load, where they are not given. */
std::string DeriveArea(uint32_t nodes, bool forward);
std::string DeriveLoad(bool routed);

/** A simulation made from trust-sim's flags. Everything throws InputError. */
class Scenario
{
  public:
    /** Reads the flags and files, and makes nothing yet. What the files held goes to `notes`. */
    Scenario(Flags& flags, std::ostream& notes);

    /** Make the nodes, the network and the peers. */
    ApplicationContainer Build(bool writesFiles);

    /**
     * After the run.
     * \throws std::runtime_error if the pcap file of an overlay or disc is not whole.
     */
    void CloseCapture() const;

    WorkloadRunner& GetRunner() const
    {
        return *m_runner;
    }

  private:
    void ReadWorkload();
    void ReadNetwork();
    void ReadTopology();
    void ReadMobility();
    void ReadSize();
    void ReadRoles();
    void ReadChurn();
    ReadOptions GetReadOptions(FileKind kind);
    /** A file gives the peers; all files, and --nodes, must agree. */
    void SetPeers(const std::string& flag,
                  const ReadReport& report,
                  const std::vector<std::string>& names);

    /** Before anything large is made. */
    void RequireRoom() const;
    void OfferScheduler() const;
    void InstallNetwork(const NodeContainer& nodes);
    void InstallArrivalLoss();
    void FitRoundToOverlay(const Time& longestDelay) const;

    Flags& m_flags;
    std::ostream& m_notes;
    Recipe m_recipe;
    std::shared_ptr<WorkloadRunner> m_runner;
    Workload::Plan m_plan;
    bool m_followsClock{false};
    std::string m_workloadName;
    std::string m_network;
    std::string m_routing; //!< Empty on an overlay and on an ideal disc.
    ManetHelper m_manet;
    bool m_udp{false};
    std::string m_pcapPrefix;
    Ptr<Channel> m_channel;  //!< Null on wifi.
    double m_arrivalLoss{0}; //!< --loss, where there is a routing.
    MovementHelper m_movement;
    std::optional<MobilityTrace> m_trace;
    std::optional<ChurnHelper> m_churn;
    uint32_t m_nodes{0};
    std::string m_nodesFrom; //!< The flag whose file set the number.
};

} // namespace ns3::trust::detail

#endif // TRUST_SCENARIO_H
