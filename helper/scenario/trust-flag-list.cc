// SPDX-License-Identifier: GPL-2.0-only

#include "../../model/disc/trust-disc-routing.h"
#include "../../model/support/trust-attributes.h"
#include "../../model/world/trust-workload-runner.h"
#include "../install/trust-battery.h"
#include "../install/trust-limits.h"
#include "../install/trust-propagation.h"
#include "trust-flags.h"

#include <boost/algorithm/string/replace.hpp>

namespace ns3::trust::detail
{

/** Put in the choices for "{}", and add the default, unless the help tells of a derived one. */
static std::string
CompleteHelp(std::string help, const FlagInfo::Value& value)
{
    boost::replace_first(help, "{}", JoinNames(value.choices));
    std::string fallback = value.fallback;
    if (value.kind == FlagInfo::Value::ALIAS && help.back() != ')')
    {
        const std::size_t split = value.attribute.find("::");
        const TypeId type = TypeId::LookupByName("ns3::trust::" + value.attribute.substr(0, split));
        const auto info = FindAttribute(type, value.attribute.substr(split + 2));
        fallback = FormatAttribute(*info.originalInitialValue, info.checker);
    }
    return fallback.empty() ? help : help + " (" + fallback + ")";
}

static std::vector<FlagInfo>
DeclareFlags()
{
    using Value = FlagInfo::Value;
    const auto text = [](const char* fallback) { return Value{Value::TEXT, fallback}; };
    const auto choice = [](const char* fallback, const std::vector<std::string>& names) {
        return Value{Value::TEXT, fallback, names};
    };
    const auto number = [](const char* fallback, double low, double high, const char* sets = "") {
        return Value{Value::NUMBER, fallback, {}, low, high, sets};
    };
    const auto whole = [](double low, double high, const char* sets = "") {
        return Value{Value::WHOLE, "", {}, low, high, sets};
    };
    const auto alias = [](const char* sets) { return Value{Value::ALIAS, "", {}, 0, 0, sets}; };
    const Value toggle{Value::SWITCH, "", {"true", "false", "1", "0"}};
    constexpr double HIGHEST_SEED = 4294944442; // MRG32k3a's second modulus, less 1.

    std::vector<FlagInfo> flags;
    // These two hold for the flags that follow them.
    std::string appliesTo;
    FlagInfo::About about = FlagInfo::SCENARIO;
    const auto add = [&](const char* name, const std::string& help, const Value& value = {}) {
        flags.push_back({name, CompleteHelp(help, value), value, appliesTo, about});
    };

    add("model",
        "Trust model: a name from --list or a TypeId, as name or name[Attribute=value;...]; or "
        "shares, as in cerep:0.5,direct:0.5",
        text("cerep"));
    add("network",
        "overlay: P2P; wifi: a MANET of ns-3's radios; disc: a fast model of that (overlay; wifi "
        "in forward)",
        choice("", {"overlay", "disc", "wifi"}));
    add("transport", "One of {}; wifi always uses udp", choice("link", {"link", "udp"}));
    add("discovery", "Whom a lookup asks: a name from --list (the model's or workload's own)");
    add("workload", "What the peers do: a name from --list or a TypeId", text("trade"));
    add("nodes",
        "Number of peers, unless a file sets it (the workload's own: 128; 20 on wifi; 2000 in "
        "query-cost, 52 in survey, 100 in files, 30 in forward)",
        whole(2, MAX_PEERS));
    add("rounds",
        "Number of rounds (the workload's own: 100; 30 on wifi; 40 in survey, 10 in files, 15 in "
        "forward; as many as a trace covers)",
        whole(1, MAX_ROUNDS, "Workload::Rounds"));
    add("raters",
        "How the peers advise: behaviours from --list, with their shares (" +
            Workload::Plan().raters + ")");
    add("wanted",
        "nr: number of witnesses after which a lookup ends (all; 20 in sample)",
        alias("Discovery::Wanted"));
    add("loss",
        "Probability that a packet is lost; on disc with no --routing, at each hop",
        number("0", 0, 1, "OverlayChannel::Loss"));
    add("uptime", "Churn: mean stay in rounds, or an ns-3 random variable (no churn)");
    add("downtime", "Churn: mean absence in rounds, or an ns-3 random variable");
    add("plugin", "Shared libraries or Python scripts with your own types, comma-separated");
    add("metrics",
        "More result columns: names from --list or TypeIds, comma-separated; or none (all that "
        "--list has)");
    add("model-value",
        "An intermediate value of the model, such as hit's R, to average in the model_value "
        "columns (none)",
        alias("TrustApplication::ModelValue"));

    appliesTo = "all workloads but replay";
    add("providers",
        "How the peers serve: behaviours from --list, with their shares (" +
            Workload::Plan().providers + ")");

    appliesTo = "all workloads but survey";
    add("topology",
        "Who knows whom: random, small-world, scale-free, or an edge-list file",
        text("random"));

    appliesTo = "a --topology file";
    add("directed", "Take an edge list's edges one way only", toggle);

    appliesTo = "disc and wifi";
    add("routing",
        "One of {}. Given it, disc has wifi's defaults; without, disc is ideal",
        choice("olsr", GetRoutingNames()));
    add("range", "Radio range, in m", number("250", 0, MAX_METRES, "DiscChannel::Range"));
    add("mobility",
        "waypoint, gauss-markov, walk, static, or an ns-2 trace file",
        text("waypoint"));
    add("load",
        "light: few offers, and few peers asked; heavy: CERep's numbers (light; heavy on disc with "
        "no --routing)",
        choice("", {"light", "heavy"}));

    appliesTo = "disc and wifi, with a pattern of movement";
    add("speed", "Speed of the nodes, in m/s", number("5", 0, MAX_SPEED));

    appliesTo = "disc and wifi, with no trace";
    add("area",
        "Side of the square, in m (250 * sqrt(nodes / 5); twice that area in forward)",
        number("", 1, MAX_METRES));

    appliesTo = "--network=wifi";
    add("propagation", "How a signal fades: {}", choice("range", GetPropagationNames()));
    add("standard", "One of {} (802.11b)", choice("", {"802.11b", "802.11n"}));
    add("energy",
        "Joules in each node's battery; a node leaves when it is empty (no batteries)",
        number("", LEAST_JOULES, MOST_JOULES));

    appliesTo = "a --mobility file";
    add("presence",
        "Whether a trace's nodes are there always, or enter and leave: always or trace (detected)");
    add("coordinates",
        "What a trace's X and Y are: metres, or degrees of longitude and latitude (metres)");
    add("trace-start", "The trace's time, in s, at which the run begins (0)");

    appliesTo = "--workload=query-cost";
    add("p",
        "Probability that a peer has dealt with the target",
        alias("QueryCostWorkload::Probability"));
    add("lookups", "Number of lookups", alias("QueryCostWorkload::Lookups"));

    appliesTo = "--workload=forward";
    add("droppers", "Share of nodes that attack (0.2)", number("", 0, 1));
    add("attack",
        "What they do: drop, blackhole, flood or wormhole",
        alias("ForwardWorkload::Attack"));
    add("defence",
        "shun: cut distrusted neighbours off; route: steer round them, and believe only proven "
        "witnesses; oracle: know the attackers from the start",
        alias("Watchdog::Defence"));

    appliesTo = "--workload=replay";
    add("ratings", "A rating log to replay; implies --workload=replay");

    appliesTo = "--ratings";
    add("rating-scale", "The log's lowest and highest rating, as in -10:10 (detected)");
    add("date-order", "The order in the log's dates: dmy or mdy (detected)");
    add("time-unit", "Unit of the log's numeric times: s, ms, us, ns, min, h or d (s)");

    appliesTo = "--ratings and a --topology file";
    add("sides",
        "Whether a table's two columns of ids are of the same peers, or of users and things: one "
        "or two (detected)");

    appliesTo = "input files";
    add("encoding", "Character encoding of input files, such as windows-1252 (detected)");
    add("header", "Whether a table's first row names its columns: yes or no (detected)");
    add("columns",
        "The columns to read, by name or number from 1, comma-separated; 3..6 is a rating with a "
        "column for each level, worst first (detected)");
    add("delimiter",
        "What parts a table's fields: comma, semicolon, tab, pipe, :: or space (detected)");
    add("decimal", "The decimal mark in input files: point or comma (detected)");
    add("ids", "text: take every id in an input file as a name, even if it looks like a number");

    about = FlagInfo::RUN;
    appliesTo = "";
    add("RngRun", "The seed, which draws the roles, movement and requests (1)", whole(0, 0x1p50));
    add("RngSeed", "Leave it, and vary --RngRun, as ns-3 advises (1)", whole(1, HIGHEST_SEED));

    appliesTo = "runs with --out";
    add("details",
        "More result files: any of {}, comma-separated",
        {Value::LIST, "", {"lookups", "peers", "trust", "features"}});

    appliesTo = "--details=trust and --details=features";
    add("observers",
        "Whose trust and features are kept: peers, ranges and roles, as in 3,10-19,good:2",
        text("all"));
    add("targets", "Whom they are kept about, written as --observers", text("all"));

    appliesTo = "--details=features";
    add("feature-window", "Rounds that a row of features.csv covers", number("1", 0.001, 1e9));

    about = FlagInfo::CALL;
    appliesTo = "";
    add("out", "Folder for the result files (none are written)");
    add("pcap", "Capture packets to PREFIX.pcap; on wifi, to PREFIX-NODE-0.pcap");
    add("netanim", "Write a NetAnim file, with peers coloured by role and trust");
    add("repeat",
        "Repeat the run recorded in this run.json; other flags override it, and what it derived is "
        "then derived anew");
    add("check", "Check the flags and files, and do not run", toggle);
    add("list",
        "List the models, behaviours, discoveries, workloads, topologies and metrics",
        toggle);
    add("version", "Print the versions of trust and ns-3", toggle);
    return flags;
}

const std::vector<FlagInfo>&
GetFlagInfo()
{
    static const std::vector<FlagInfo> flags = DeclareFlags();
    return flags;
}

} // namespace ns3::trust::detail
