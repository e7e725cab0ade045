// SPDX-License-Identifier: GPL-2.0-only

// run.json, as --repeat reads it, and the values in it.

#include "../../helper/scenario/trust-run-record.h"
#include "../../model/support/trust-factory.h"
#include "trust-fuzz.h"

#include "ns3/config.h"
#include "ns3/trust-helper.h"

using namespace ns3::trust;
using namespace ns3::trust::detail;

extern "C" int
LLVMFuzzerTestOneInput(const uint8_t* data, std::size_t size)
{
    bool setsDefaults = false;
    try
    {
        Flags flags({});
        InheritRunRecord(AsFile({reinterpret_cast<const char*>(data), size}), flags);
        setsDefaults = true;
        flags.ApplyAttributes();
        TrustHelper helper(flags.Text("model", "cerep"));
        helper.SetDiscovery(flags.Text("discovery", "referral"));
        helper.SetWorkload(flags.Text("workload", "trade"));
        helper.SetProviders(flags.Text("providers", "good"));
        helper.SetRaters(flags.Text("raters", "honest"));
    }
    catch (const InputError& error)
    {
        CheckOneLine(error.what());
    }
    if (setsDefaults)
    {
        ns3::Config::Reset();
        ClearInheritedDefaults();
    }
    return 0;
}
