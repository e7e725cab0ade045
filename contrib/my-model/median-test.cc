// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-model.h"

#include <gtest/gtest.h>

using namespace ns3::trust;

TEST(Median, OwnExperienceOutvotesOneWitness)
{
    const auto model = CreateModel("median");
    const PeerId target = 7;
    const Evidence evidence(/* time */ 1, {{/* witness */ 3, target, /* value */ 0.1}});
    EXPECT_EQ(model->Evaluate(target, evidence), 0.1);

    model->Observe({target, /* value */ 0.9, /* time */ 1}, {});
    EXPECT_EQ(model->Evaluate(target, evidence), 0.9);
}
