// SPDX-License-Identifier: GPL-2.0-only

// Every model, with every discovery, on a network that misbehaves and among peers that lie.

#include "../trust-test-sim.h"
#include "../trust-test-tamperer.h"
#include "../trust-test-world.h"
#include "trust-faulty-channel.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace ns3::trust::detail
{

class Faults : public World, public testing::WithParamInterface<Pairing>
{
  protected:
    static constexpr uint32_t PEERS = 9;
    static constexpr int FAULTY_SECONDS = 6;

    void Begin(uint32_t seed)
    {
        Restart();
        random.seed(seed);
        ends.clear();
        stopped.assign(PEERS, false);
        received = 0;
        Set("TrustApplication::Retries", std::to_string(seed % 3));
        Set("TrustApplication::Cache", seed % 2 == 0 ? "true" : "false");
        Set("TrustApplication::Jitter", seed % 4 == 1 ? "20ms" : "0s");
        Set("TrustApplication::LookupTimeout", seed % 4 == 2 ? "200ms" : "0s");
        Set("TrustApplication::Mtu", seed % 2 == 1 ? "128" : "1500");
        nodes.Create(PEERS);
        channel = FaultyChannel::Install(nodes);
        TrustHelper helper(GetParam().model);
        helper.SetDiscovery(GetParam().discovery);
        helper.SetRaters("honest:0.6,invert:0.2,sybil[Identities=3]:0.2");
        Install(PEERS, helper);
        for (uint32_t i = 0; i < PEERS; ++i)
        {
            App(i)->TraceConnectWithoutContext("Rx", MakeCallback(&Faults::OnRx, this));
        }
    }

    void OnRx(Ptr<const Packet>, const Address&)
    {
        ++received;
    }

    /** Look up, deal and, from inside the callback, look up again. */
    void Chain(uint32_t peer, int more)
    {
        std::vector<PeerId> candidates(1 + random() % 6);
        std::generate(candidates.begin(), candidates.end(), [this] { return random() % PEERS; });
        const std::size_t number = ends.size();
        ends.push_back(0);
        App(peer)->Evaluate(
            candidates,
            random() % 2,
            [this, peer, more, number, candidates](const LookupResult& result) {
                ++ends[number];
                ++byReason[static_cast<int>(result.end)];
                EXPECT_EQ(result.candidates.size(), candidates.size());
                EXPECT_EQ(result.end == LookupEnd::STOPPED, !channel->listening[peer]);
                App(peer)->Report(App(peer)->Select(result), random() % 3 / 2.0, result.context);
                if (more > 0)
                {
                    Chain(peer, more - 1);
                }
            });
        EXPECT_EQ(ends[number], 0);
    }

    /** Managers are peers too, so they leave and stop with the rest. */
    void Upset()
    {
        const uint32_t peer = random() % PEERS;
        switch (random() % 6)
        {
        case 0:
            channel->loss = std::array{0.0, 0.0, 0.1, 0.5, 1.0}[random() % 5];
            break;
        case 1:
            channel->duplication = random() % 3 * 0.3;
            break;
        case 2:
            channel->longestDelay = MilliSeconds(random() % 2 == 0 ? 50 : 400);
            break;
        case 3:
            channel->partition = random() % 2 * peer;
            break;
        case 4:
            channel->listening[peer] = !Inside(peer).switchboard.IsPresent() && !stopped[peer];
            Inside(peer).SetPresent(!Inside(peer).switchboard.IsPresent());
            break;
        default:
            if (peer % 3 == 0)
            {
                stopped[peer] = true;
                channel->listening[peer] = false;
                Inside(peer).Stop();
            }
        }
    }

    void ExpectBalance() const
    {
        EXPECT_EQ(Column("messages") + channel->copies,
                  received + channel->lost + channel->inFlight);
    }

    std::mt19937 random;
    Ptr<FaultyChannel> channel;
    std::vector<int> ends; //!< Callbacks of each lookup.
    std::array<int, 4> byReason{};
    std::vector<bool> stopped;
    uint64_t received{0};
};

TEST_P(Faults, EveryLookupEndsOnceAndEveryPacketIsAccountedFor)
{
    for (uint32_t seed = 1; seed <= 4; ++seed)
    {
        SCOPED_TRACE(seed);
        Begin(seed);
        const auto sometime = [this] {
            return MicroSeconds(random() % (FAULTY_SECONDS * 1000000));
        };
        for (int i = 0; i < 30; ++i)
        {
            After(sometime(), [this] { Chain(random() % PEERS, 2); });
            After(sometime(), [this] { Upset(); });
        }
        for (int second = 0; second < FAULTY_SECONDS; ++second)
        {
            RunFor(Seconds(1));
            ExpectBalance();
        }
        RunFor(Seconds(12));
        ExpectBalance();
        EXPECT_EQ(ends, std::vector<int>(90, 1));
        EXPECT_EQ(Column("lookups"), 90);
        EXPECT_EQ(Column("dropped_malformed"), 0);

        // Once the network has healed, those who are left answer again.
        channel->loss = channel->partition = 0;
        channel->longestDelay = MilliSeconds(10);
        for (uint32_t i = 0; i < PEERS; ++i)
        {
            Inside(i).SetPresent(true);
            channel->listening[i] = !stopped[i];
            EXPECT_EQ(Inside(i).switchboard.calls.GetOpenCount(), 0U);
        }
        std::vector<PeerId> everyone(40);
        std::iota(everyone.begin(), everyone.end(), 0);
        const LookupResult healed = Look(1, everyone, 0, Seconds(5));
        EXPECT_TRUE(healed.end != LookupEnd::STOPPED);
        if (GetParam().discovery !=
            "manager[Routing=chord]") // There a stopped peer cuts off others.
        {
            const AddressBook& book = Inside(1).community->book;
            uint32_t ofTheStopped = 0; // A sybil has several identities.
            for (PeerId id = 0; id < book.GetIdentityCount(); ++id)
            {
                ofTheStopped += stopped[book.GetOwner(id)] ? 1 : 0;
            }
            EXPECT_LE(healed.unanswered, ofTheStopped);
        }
    }
    EXPECT_GT(byReason[static_cast<int>(LookupEnd::STOPPED)], 0);
}

TEST_P(Faults, PeersSurviveAlteredPackets)
{
    std::vector<uint8_t> script(4000);
    random.seed(std::hash<std::string>()(GetParam().model + GetParam().discovery));
    std::generate(script.begin(), script.end(), std::ref(random));
    const Tamperer tamperer(GetParam(), script);
    EXPECT_EQ(tamperer.fault, "");
    EXPECT_EQ(tamperer.malformed > 0, CreateModel(GetParam().model)->GetFields() != field::NONE);
}

INSTANTIATE_TEST_SUITE_P(All, Faults, testing::ValuesIn(GetPairings()));

TEST(Workloads, EachPlaysAllItsRoundsUnderLossAndChurn)
{
    const TempFile log("1,2,1,0\n2,3,0,90000\n3,1,1,100000\n1,3,0,180000\n");
    for (const std::string& workload :
         std::vector<std::string>{"--nodes=12",
                                  "--nodes=12 --workload=files[Downloads=2]",
                                  "--nodes=14 --workload=survey[EarlierDeals=20]",
                                  "--nodes=12 --workload=query-cost --lookups=9",
                                  "--ratings=" + log.GetPath()})
    {
        for (const char* faults : {" --loss=1", " --loss=0.5 --uptime=1 --downtime=2"})
        {
            for (const char* model : {" --model=cerep", " --model=hit"})
            {
                const Sim sim("--rounds=3 " + workload + faults + model);
                EXPECT_EQ(sim["rounds"], 3) << workload << faults << model;
            }
        }
    }
}

} // namespace ns3::trust::detail
