// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-random.h"
#include "ns3/trust-registry.h"
#include "ns3/trust-workload.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::trust
{
namespace
{

using namespace toolkit;

/** ERRTrust's experiment. A round is its epoch, and lasts until every peer has made its downloads.
 */
class FilesWorkload : public Market
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid =
            DeclareType<FilesWorkload, Market>("FilesWorkload")
                .AddAttribute("Blocks",
                              "File blocks in all.",
                              UintegerValue(10000),
                              MakeUintegerAccessor(&FilesWorkload::m_blocks),
                              MakeUintegerChecker<uint32_t>(1, 10000000))
                .AddAttribute("Copies",
                              "Peers that hold each block; one of them serves well.",
                              UintegerValue(10),
                              MakeUintegerAccessor(&FilesWorkload::m_copies),
                              MakeUintegerChecker<uint32_t>(1, 100))
                .AddAttribute("Downloads",
                              "Blocks that each peer fetches in a round.",
                              UintegerValue(100),
                              MakeUintegerAccessor(&FilesWorkload::m_downloads),
                              MakeUintegerChecker<uint32_t>(1, 10000));
        return tid;
    }

    Plan GetPlan() const override
    {
        Plan plan = Market::GetPlan();
        plan.nodes = 100;
        plan.rounds = 10;
        plan.routedRounds = 3;
        plan.providers = "good:0.5,bad:0.5";
        plan.raters = "honest:0.7,random:0.3";
        return plan;
    }

    double EstimateBytes(uint32_t peers) const override
    {
        const double copies = std::min(m_copies, peers);
        return m_blocks * (sizeof(std::vector<uint32_t>) + 4 * copies) +
               peers * (4.0 * m_downloads + copies * BYTES_IN_FLIGHT);
    }

  private:
    void SetUp() override
    {
        std::vector<uint32_t> good;
        for (PeerId peer = 0; peer < GetWorld().GetPeerCount(); ++peer)
        {
            if (GetWorld().GetPeer(peer).GetApplication().GetServiceBehaviour()->GetExpectedRating(
                    0) > 0.5)
            {
                good.push_back(peer);
            }
        }
        m_holders.resize(m_blocks);
        for (auto& holders : m_holders)
        {
            holders.push_back(good.empty() ? GetWorld().GetRandom().Below(GetWorld().GetPeerCount())
                                           : good[GetWorld().GetRandom().Below(good.size())]);
            Strangers others(GetWorld().GetPeerCount(), holders[0]);
            while (holders.size() < std::min<std::size_t>(m_copies, GetWorld().GetPeerCount()))
            {
                holders.push_back(others.Next(GetWorld().GetRandom()));
            }
        }
        m_wanted.resize(GetWorld().GetPeerCount());
    }

    void StartRound(uint32_t round) override
    {
        m_blind = round == 0;
        m_busy = GetWorld().GetPeerCount();
        for (uint32_t peer = 0; peer < GetWorld().GetPeerCount(); ++peer)
        {
            for (uint32_t i = 0; i < m_downloads; ++i)
            {
                m_wanted[peer].push_back(DrawBlock(peer));
            }
            GetWorld().GetPeer(peer).After(
                Scale(GetWorld().GetQueryTimeout(), GetWorld().GetRandom().Uniform()),
                [this, peer] { FetchNext(peer); });
        }
    }

    /** One that the peer does not hold, unless it holds nearly all. */
    uint32_t DrawBlock(uint32_t peer)
    {
        uint32_t block = GetWorld().GetRandom().Below(m_blocks);
        for (int tries = 0;
             tries < 20 && std::count(m_holders[block].begin(), m_holders[block].end(), peer) > 0;
             ++tries)
        {
            block = GetWorld().GetRandom().Below(m_blocks);
        }
        return block;
    }

    void FetchNext(uint32_t peer)
    {
        auto& wanted = m_wanted[peer];
        if (wanted.empty() || !GetWorld().GetPeer(peer).IsRunning())
        {
            wanted.clear();
            if (--m_busy == 0)
            {
                GetWorld().After(GetWorld().GetQueryTimeout(), [this] { GetWorld().EndRound(); });
            }
            return;
        }
        Request request;
        request.blind = m_blind;
        for (const uint32_t holder : m_holders[wanted.back()])
        {
            if (holder != peer && GetWorld().GetPeer(holder).IsRunning())
            {
                request.providers.push_back(holder);
            }
        }
        wanted.pop_back();
        GetWorld().GetPeer(peer).Open(request);
    }

    void OnDeal(const Request& request, const Deal& deal) override
    {
        World& world = GetWorld();
        Request again = request;
        auto& left = again.providers;
        const auto wasTried = [&](PeerId holder) {
            return deal.provider != NO_PEER &&
                   &world.GetPeer(holder) == &world.GetPeer(deal.provider);
        };
        left.erase(std::remove_if(left.begin(), left.end(), wasTried), left.end());
        const bool won = deal.outcome == Deal::RATED && deal.rating > 0.5;
        if (won || left.empty() || left.size() == request.providers.size() ||
            !world.GetPeer(deal.requester).IsRunning())
        {
            FetchNext(deal.requester);
        }
        else
        {
            world.GetPeer(deal.requester).Open(again);
        }
    }

    uint32_t m_blocks{};
    uint32_t m_copies{};
    uint32_t m_downloads{};
    std::vector<std::vector<uint32_t>> m_holders; //!< By block.
    std::vector<std::vector<uint32_t>> m_wanted;  //!< By peer: the blocks left in this round.
    std::size_t m_busy{0};
    bool m_blind{false};
};

NS_TRUST_REGISTER(FilesWorkload,
                  "files",
                  "ERRTrust's experiment: downloads of file blocks, tried again until one is good");

} // namespace
} // namespace ns3::trust
