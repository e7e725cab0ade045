// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TEST_TAMPERER_H
#define TRUST_TEST_TAMPERER_H

#include "../../model/peer/trust-peer-stack.h"
#include "../../model/support/trust-schedule.h"
#include "trust-test-message.h"
#include "trust-test-pairings.h"

#include "ns3/trust-helper.h"
#include "ns3/trust-monitor.h"
#include "ns3/trust-network-helper.h"

#include <array>
#include <cmath>

namespace ns3::trust::detail
{

/**
 * Plays a few rounds of trade. Ahead of some packets, the receiver is handed an altered copy, from
 * the sender's address, so that it meets live queries and open epochs. A script of bytes says which
 * packets, and how they are altered.
 */
class Tamperer
{
  public:
    Tamperer(const Pairing& pairing, std::vector<uint8_t> script)
        : m_script(std::move(script))
    {
        const NodeContainer nodes(PEERS);
        OverlayHelper().Install(nodes);
        TrustHelper helper(pairing.model);
        helper.SetDiscovery(pairing.discovery);
        helper.SetWorkload("trade[Rounds=4;Categories=1;ResponseProbability=0.7]");
        helper.SetProviders("good:0.6,random:0.4");
        helper.SetRaters("honest:0.8,invert:0.2");
        const ApplicationContainer applications = helper.Install(nodes);
        const auto monitor = TrustMonitor::Watch(applications);
        for (uint32_t i = 0; i < PEERS; ++i)
        {
            m_peers[i] = PeerStack::Of(*DynamicCast<TrustApplication>(applications.Get(i)));
            PeerSettings& traces = m_peers[i]->settings;
            traces.txTrace.ConnectWithoutContext(MakeBoundCallback(&Tamperer::OnTx, this, i));
            traces.lookupEndTrace.ConnectWithoutContext(MakeCallback(&Tamperer::OnLookupEnd, this));
            traces.credibilityTrace.ConnectWithoutContext(
                MakeCallback(&Tamperer::OnCredibility, this));
        }
        m_skip = Next() % 16;
        Simulator::Stop(Seconds(4.5));
        Simulator::Run();
        Require(monitor->Get("lookups") == m_ended, "every lookup ends once");
        malformed = *monitor->Get("dropped_malformed");
        Simulator::Destroy();
    }

    std::string fault; //!< The first claim that did not hold.

    double malformed{0};

  private:
    static constexpr uint32_t PEERS = 5;

    void Require(bool holds, const char* claim)
    {
        if (!holds && fault.empty())
        {
            fault = claim;
        }
    }

    void OnLookupEnd(const LookupResult& result)
    {
        ++m_ended;
        for (const Candidate& candidate : result.candidates)
        {
            Require(candidate.trust >= 0 && candidate.trust <= 1, "trust is from 0 to 1");
            Require(std::isfinite(candidate.uncertainty.value_or(0)), "uncertainty is finite");
        }
    }

    void OnCredibility(PeerId, double credibility, bool)
    {
        Require(credibility >= 0 && credibility <= 1, "credibility is from 0 to 1");
    }

    static void OnTx(Tamperer* self, uint32_t sender, Ptr<const Packet> packet, const Address& to)
    {
        const AnyMessage message = AnyMessage::Of(*packet);
        self->Require(message.type != AnyMessage::INVALID, "a peer sends only what is well formed");
        if (self->m_next == self->m_script.size() || self->m_skip-- > 0)
        {
            return;
        }
        self->m_skip = self->Next() % 4;
        const AddressBook& book = self->m_peers[0]->community->book;
        for (Peer* receiver : self->m_peers)
        {
            if (book.IsAt(receiver->index, to))
            {

                After(Time(),
                      [receiver, forgery = self->Forge(message), from = book.GetAddress(sender)] {
                          receiver->switchboard.Receive(forgery, from);
                      });
            }
        }
    }

    uint8_t Next()
    {
        return m_next < m_script.size() ? m_script[m_next++] : 0;
    }

    PeerId NextPeer()
    {
        const uint8_t draw = Next() % (PEERS + 2);
        return draw <= PEERS ? draw : NO_PEER;
    }

    /** Mostly the extremes of what is allowed. */
    double NextValue()
    {
        constexpr std::array VALUES{0.0,
                                    1.0,
                                    0.5,
                                    1e-45,
                                    1e-30,
                                    1 - 1e-7,
                                    0.0,
                                    1.0,
                                    -0.0,
                                    5e-324,
                                    2.0,
                                    1e7,
                                    1e30,
                                    1e30,
                                    -1.0,
                                    double{NAN}};
        return VALUES[Next() % VALUES.size()];
    }

    Ptr<Packet> Forge(AnyMessage message)
    {
        for (int changes = Next() % 4; changes > 0; --changes)
        {
            if (Next() % 4 == 0)
            {
                AlterHeader(message);
            }
            else
            {
                AlterBody(message);
            }
        }
        if (message.Has(AnyMessage::DATED))
        {
            message.dates.resize(Next() % 2 * message.dates.size());
            message.dates.resize(message.recommendations.size(), NextValue());
        }
        const auto packet = message.ToPacket();
        if (Next() % 8 != 1)
        {
            return packet;
        }
        std::vector<uint8_t> bytes(packet->GetSize() + 8);
        packet->CopyData(bytes.data(), bytes.size());
        const std::size_t at = Next() % bytes.size();
        bytes[at] = Next();
        return Create<Packet>(bytes.data(), Next() % 2 == 0 ? packet->GetSize() : at + 1);
    }

    void AlterHeader(AnyMessage& message)
    {
        switch (Next() % 8)
        {
        case 0:
            message.type = static_cast<AnyMessage::Type>(1 + Next() % 6);
            break;
        case 1:
            message.flags ^= 1 << Next() % 6;
            break;
        case 2:
            message.context = Next() % 3;
            break;
        case 3:
            message.id += static_cast<int8_t>(Next());
            break;
        case 4:
            message.sender = NextPeer();
            break;
        case 5:
            message.destination = NextPeer();
            break;
        case 6:
            message.parts = Next() % 4;
            message.part = Next() % 3;
            break;
        default:
            message.hops = Next();
            message.referralsWanted = Next();
        }
    }

    void AlterBody(AnyMessage& message)
    {
        message.targets.push_back(NextPeer());
        if (message.type == AnyMessage::SCORES)
        {
            Score& score = AnyOrNew(message.scores, {0, 0});
            switch (Next() % 4)
            {
            case 0:
                score.kind = Next() % 8;
                break;
            case 1:
                score = {score.kind, NextPeer(), score.value, NextPeer(), NextPeer()};
                break;
            default:
                score.value = NextValue();
            }
            return;
        }
        const uint8_t what = Next() % 10;
        if (what == 9)
        {
            AnyOrNew(message.referrals, {}) = {NextPeer(), NextValue()};
            return;
        }
        Recommendation& said = AnyOrNew(message.recommendations, {message.sender, NextPeer()});
        const std::array numbers{&said.value,
                                 &said.confidence,
                                 &said.count,
                                 &said.count,
                                 &said.amount,
                                 &said.recentValue,
                                 &said.recentCount,
                                 &said.time};
        if (what < numbers.size())
        {
            *numbers[what] = NextValue();
            return;
        }
        message.flags |= AnyMessage::NAMED;
        said.witness = NextPeer();
    }

    template <typename Item>
    Item& AnyOrNew(std::vector<Item>& items, const Item& fresh)
    {
        const std::size_t at = Next() % (2 * items.size() + 1) / 2;
        return at < items.size() ? items[at] : items.emplace_back(fresh);
    }

    std::vector<uint8_t> m_script;
    std::size_t m_next{0};
    int m_skip{0};
    std::array<Peer*, PEERS> m_peers{};
    double m_ended{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_TEST_TAMPERER_H
