// SPDX-License-Identifier: GPL-2.0-only

// asked_expected holds, or is empty with a warning that names the cause.

#include "../trust-test-sim.h"

namespace ns3::trust::detail
{

const std::string LAW_RUN = "--workload=query-cost --nodes=60 --lookups=150 --p=0.3 --wanted=2 ";

TEST(QueryLaw, ItIsEmptyWithTheCauseWhereItsPremisesFail)
{
    for (const auto& [flags, cause] : std::map<std::string, std::string>{
             {"--model=rfsn", "the model rfsn"},
             {"--model=cerep:0.8,rfsn:0.2", "the model rfsn"},
             {"--raters=honest:0.8,sybil:0.2", "several identities"},
             {"--raters=honest:0.5,targeted[Share=0.5;Lie=silent]:0.5", "gives no advice"},
             {"--raters=silent", "silent or away"},
             {"--ns3::trust::TrustApplication::QueryTimeout=60ms", "QueryTimeout"},
             {"--network=disc --area=2500", "partitions"}})
    {
        const Sim sim(LAW_RUN + flags);
        const std::size_t warning = sim.errors.find("asked_expected is empty");
        EXPECT_NE(sim.errors.find(cause, warning), std::string::npos) << flags << sim.errors;
        for (const char* file : {"summary.csv", "rounds.csv"})
        {
            EXPECT_EQ(sim.Total(file, "asked_expected") + sim.Total(file, "asked_var_expected"), 0)
                << flags;
        }
    }
}

TEST(QueryLaw, ItStandsWhereItAllowsForTheCause)
{
    for (const char* flags : {"",
                              "--loss=0.2",
                              "--uptime=3 --downtime=1",
                              "--raters=honest:0.5,silent:0.5",
                              "--raters=honest:0.5,slander[InventedCount=1]:0.5",
                              "--network=disc --loss=0.05 --area=600",
                              "--model=rfsn[ShareAbove=0.5]",
                              "--model=calibrated"})
    {
        const Sim sim(LAW_RUN + flags);
        EXPECT_FALSE(sim.Says("asked_expected")) << flags << sim.errors;
        EXPECT_NEAR(sim["asked_mean"],
                    sim["asked_expected"],
                    4 * std::sqrt(sim["asked_var_expected"] / 150))
            << flags;
    }
}

TEST(QueryLaw, ProvidersThatHaveNoEffectHaveNone)
{
    const Sim plain(LAW_RUN);
    for (const std::string role : {"opportunist", "whitewash[Lifetime=1]"})
    {
        const Sim sim(LAW_RUN + "--providers=good:0.5," + role + ":0.5");
        EXPECT_TRUE(sim.Says("has no effect"));
        EXPECT_EQ(sim.Read("summary.csv"), plain.Read("summary.csv")) << role;
    }
}

} // namespace ns3::trust::detail
