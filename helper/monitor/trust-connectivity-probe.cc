// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/networks/trust-radio-graph.h"
#include "trust-network-probe.h"
#include "trust-probe.h"

#include <algorithm>

namespace ns3::trust::detail
{

/** What explains a MANET's results: hops, partitions and degree. */
class ConnectivityProbe : public Probe
{
  public:
    explicit ConnectivityProbe(Measurements& seen)
        : Probe(seen),
          m_partitioned(m_seen.peers.size())
    {
        const auto channel = FindChannel(*m_seen.clock);
        m_graph = channel ? PeekPointer(channel->GetObject<RadioGraph>()) : nullptr;
        for (uint32_t i = 0; m_graph && i < m_seen.peers.size(); ++i)
        {
            m_indices.push_back(m_graph->GetIndex(*m_seen.peers[i].application->GetNode()));
            m_byAddress[m_seen.community->book.GetAddress(i)] = i;
        }
        if (m_graph && std::count(m_indices.begin(), m_indices.end(), UINT32_MAX) == 0)
        {
            Listen(m_seen.community->packetTraces.tx, &ConnectivityProbe::OnTx);
            ListenToPeers("LookupStart", &ConnectivityProbe::OnLookupStart);
            ListenToPeers("LookupEnd", &ConnectivityProbe::OnLookupEnd);
        }
    }

  private:
    void OnTx(uint32_t sender,
              const Packet&,
              const Envelope& envelope,
              const Address& to,
              const PacketLabel& label)
    {
        const auto receiver = m_byAddress.find(to);
        if (receiver == m_byAddress.end() || !m_graph->IsPresent(m_indices[receiver->second]))
        {
            return;
        }
        const uint16_t hops = m_graph->GetHops(m_indices[sender], m_indices[receiver->second]);
        if (hops != RadioGraph::UNREACHABLE)
        {
            m_seen.Current().Add(column::HOPS_MEAN, hops);
        }
        else if (envelope.kind->account == MessageKind::LOOKUP)
        {
            const uint32_t requester =
                envelope.kind == &Reply::KIND ? receiver->second : m_seen.GetOwner(envelope.sender);
            m_partitioned[requester][label.purpose] = true;
        }
    }

    void OnLookupStart(uint32_t requester)
    {
        m_partitioned[requester][m_seen.GetPurposeAt(requester)] = false;
    }

    void OnLookupEnd(uint32_t requester, const LookupResult&)
    {
        const Purpose purpose = m_seen.GetPurposeAt(requester);
        if (Tally* tally = m_seen.CurrentFor(purpose))
        {
            tally->Add(column::PARTITIONED_SHARE, m_partitioned[requester][purpose]);
            tally->Add(column::DEGREE_MEAN, m_graph->GetMeanDegree());
        }
    }

    RadioGraph* m_graph; //!< Not owned: to hold the channel would keep its pcap files open.
    std::vector<uint32_t> m_indices; //!< Each peer's, in the graph.
    std::map<Address, uint32_t> m_byAddress;
    /** Whether the peer's latest lookup met a partition. */
    std::vector<ByPurpose<bool>> m_partitioned;
};

const ProbeMaker CONNECTIVITY_PROBE = MakeProbe<ConnectivityProbe>;

} // namespace ns3::trust::detail
