// SPDX-License-Identifier: GPL-2.0-only

// Nothing that a model or discovery sees links two identities of one peer.

#include "../trust-test-world.h"

namespace ns3::trust::detail
{

/** Asks whom the test lists, and notes all that it learns of them. */
class Prober : public Discovery
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = TypeId("test::Prober").SetParent<Discovery>().AddConstructor<Prober>();
        return tid;
    }

    std::unique_ptr<Search> Begin(Lookup& lookup) override
    {
        for (const PeerId peer : toAsk)
        {
            EXPECT_TRUE(lookup.Ask({peer})) << peer;
        }
        return std::make_unique<Noter>(*this);
    }

    std::vector<PeerId> toAsk;
    std::vector<PeerId> senders;
    std::set<PeerId> witnesses;

  private:
    struct Noter : Search
    {
        explicit Noter(Prober& owner)
            : prober(owner)
        {
        }

        void OnReply(Lookup& lookup, const Reply& reply) override
        {
            prober.senders.push_back(reply.sender);
            const Evidence evidence = lookup.GetEvidence();
            for (const Recommendation& said : evidence.About(lookup.GetTargets()[0]))
            {
                prober.witnesses.insert({said.witness, said.via});
            }
        }

        Prober& prober;
    };
};

NS_OBJECT_ENSURE_REGISTERED(Prober);

class Identities : public World
{
  protected:
    /** Every peer has taken a second identity. */
    void InstallWhitewashers(const std::string& model, const std::string& discovery)
    {
        TrustHelper helper(model);
        helper.SetProviders("whitewash[Lifetime=10]");
        helper.SetDiscovery(discovery);
        Install(3, helper);
        RunFor(Seconds(10.5));
        ASSERT_NE(App(1)->GetPeerId(), 1U);
    }

    static void NoteWitnesses(std::set<PeerId>* witnesses, const Evidence& evidence)
    {
        for (const PeerId target : evidence.GetTargets())
        {
            for (const Recommendation& said : evidence.About(target))
            {
                witnesses->insert(said.witness);
            }
        }
    }
};

TEST_F(Identities, AReplyIsFromTheIdentityThatWasAsked)
{
    InstallWhitewashers("beta", "test::Prober");
    App(1)->Report(77, 1);
    Prober& prober = *DynamicCast<Prober>(App(0)->GetDiscovery());
    for (const PeerId asked : {PeerId{1}, App(1)->GetPeerId()})
    {
        prober.toAsk = {asked};
        prober.senders = {};
        prober.witnesses = {};
        EXPECT_EQ(Look(0, {77}).candidates[0].recommendations, 1U);
        EXPECT_EQ(prober.senders, std::vector{asked});
        EXPECT_EQ(prober.witnesses, std::set{asked});
    }
}

TEST_F(Identities, TwoOfOnePeerAreAskedAsAnyTwo)
{
    InstallWhitewashers("beta", "test::Prober");
    DynamicCast<Prober>(App(0)->GetDiscovery())->toAsk = {1, App(1)->GetPeerId()};
    EXPECT_EQ(Look(0, {77}).asked, 2U);
}

TEST_F(Identities, AManagerKeepsItsFirst)
{
    InstallWhitewashers("eigentrust", "manager[Managers=1]");
    const PeerId manager = Inside(0).community->overlay.ring->GetManagers()[0];
    const uint32_t requester = (manager + 1) % 3;
    std::set<PeerId> witnesses;
    App(requester)->TraceConnectWithoutContext("Evidence",
                                               MakeBoundCallback(&NoteWitnesses, &witnesses));
    Look(requester, {77});
    EXPECT_EQ(witnesses, std::set{manager});
}

} // namespace ns3::trust::detail
