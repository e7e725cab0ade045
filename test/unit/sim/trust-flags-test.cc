// SPDX-License-Identifier: GPL-2.0-only

#include "../../../helper/scenario/trust-flags.h"
#include "../../../model/support/trust-defaults.h"

#include <gtest/gtest.h>

namespace ns3::trust::detail
{

TEST(Flags, EachDeclarationHoldsTogether)
{
    std::set<std::string> names;
    for (const FlagInfo& flag : GetFlagInfo())
    {
        SCOPED_TRACE(flag.name);
        const FlagInfo::Value& value = flag.value;
        EXPECT_TRUE(names.insert(flag.name).second);
        EXPECT_TRUE(value.attribute.empty() || IsAttribute("ns3::trust::" + value.attribute));
        Flags none({});
        EXPECT_EQ(none.Text(flag.name).value_or(""), value.fallback);
        if (!value.fallback.empty())
        {
            EXPECT_NE(flag.help.find("(" + value.fallback + ")"), std::string::npos);
        }
        if (!value.fallback.empty() && value.kind == FlagInfo::Value::NUMBER)
        {
            EXPECT_EQ(none.Number(flag.name), std::stod(value.fallback));
        }
    }
}

TEST(Flags, WhatWasReadIsRecordedUnlessItIsAboutTheCall)
{
    Flags flags({"--out=here", "--RngRun=3", "--range=9"});
    for (const char* name : {"out", "RngRun", "speed", "energy"})
    {
        flags.Text(name);
    }
    const std::map<std::string, std::string> expected{{"RngRun", "3"}, {"speed", "5"}};
    EXPECT_EQ(flags.GetRecorded(), expected);
    EXPECT_THROW(flags.RefuseUnread(), InputError);
}

} // namespace ns3::trust::detail
