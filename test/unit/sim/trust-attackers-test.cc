// SPDX-License-Identifier: GPL-2.0-only

#include "../trust-test-sim.h"

namespace ns3::trust::detail
{

static const std::string SMALL_MARKET = "--nodes=24 --rounds=12 ";

TEST(Attackers, TheLinearFamilyHoldsTheNamedLies)
{
    const auto results = [](const std::string& liar) {
        return Sim(SMALL_MARKET + "--raters=honest:0.5," + liar + ":0.5").Read("rounds.csv");
    };
    EXPECT_EQ(results("affine[Slope=-1;Offset=1]"), results("invert"));
    EXPECT_EQ(results("affine"), results("deflate[Rho=0.5]"));
    EXPECT_EQ(results("clique[Slope=0]"), results("collude"));
    EXPECT_NE(results("clique"), results("collude"));
}

TEST(Attackers, InventedRecordsReachManagers)
{
    for (const std::string model : {"beta --discovery=manager", "hit", "errtrust"})
    {
        const auto trust = [&](const std::string& liar) {
            return Sim("--nodes=24 --rounds=3 --providers=good --model=" + model +
                       " --raters=honest:0.5," + liar + ":0.5")["trust_mae"];
        };
        EXPECT_GT(trust("slander[InventedCount=5]"), trust("slander") + 0.05) << model;
    }
}

TEST(Attackers, AnOpportunistLearnsItsReputationByPacketsAlone)
{
    const std::string world = SMALL_MARKET + "--providers=good:0.5,opportunist:0.5 ";
    const Sim told(world + "--model=average --raters=honest");
    const Sim untold(world + "--model=average --raters=silent");
    EXPECT_LT(told["success_rate_rated"], 0.95);
    EXPECT_EQ(untold["success_rate_rated"], 1);
    EXPECT_TRUE(
        Mentions(untold.errors, "opportunist has no effect: such peers served well every time"));
    const Sim good(SMALL_MARKET + "--providers=good --model=average --raters=silent");
    EXPECT_EQ(untold["lookups"], good["lookups"]);
    EXPECT_EQ(untold["self_lookups"], 12 * 12);
    EXPECT_LT(Sim(world + "--model=eigentrust --raters=honest")["success_rate_rated"], 0.95);
}

TEST(Attackers, WhatCannotActSaysSo)
{
    const std::string survey = "--workload=survey[EarlierDeals=200] --nodes=16 --rounds=2 ";
    const std::string clique = "--raters=honest:0.5,clique[AllyOffset=0.8]:0.5";
    EXPECT_TRUE(Mentions(Sim(survey + clique).errors, "no liar spoke of an ally"));
    EXPECT_FALSE(Mentions(Sim(SMALL_MARKET + clique).errors, "ally"));
    EXPECT_TRUE(Mentions(Sim(survey + "--providers=opportunist").errors, "has no contacts"));
    EXPECT_TRUE(Mentions(Sim(SMALL_MARKET + "--raters=affine[Slope=1;Slope=0]").errors,
                         "affine is given Slope twice"));
}

TEST(Attackers, ATruthfulSybilActsByItsFurtherIdentities)
{
    const std::string sybil = SMALL_MARKET + "--raters=sybil[Lie=affine[Slope=1]";
    EXPECT_TRUE(Mentions(Sim(sybil + ";Identities=1]").errors, "told the true value"));
    EXPECT_FALSE(Mentions(Sim(sybil + "]").errors, "told the true value"));
    EXPECT_FALSE(Mentions(Sim(sybil + ";Spread=0.2]").errors, "told the true value"));
}

} // namespace ns3::trust::detail
