// SPDX-License-Identifier: GPL-2.0-only

#include "trust-flags.h"

namespace ns3::trust::detail
{

const std::vector<FlagInfo>&
GetFlagInfo()
{
    static const std::vector<FlagInfo> flags{
        {"model",
         "Trust model: a name from --list or a TypeId, as name or name[Attribute=value;...]; or "
         "shares, as in cerep:0.5,direct:0.5 (cerep)"},
        {"network",
         "overlay: P2P; wifi: a MANET of ns-3's radios; disc: a fast model of that (overlay; wifi "
         "in forward)"},
        {"routing",
         "olsr, aodv or dsdv (olsr on wifi). With it, disc has wifi's defaults; without, disc is "
         "ideal",
         "disc and wifi"},
        {"propagation",
         "How a signal fades: range, log-distance, two-ray or nakagami (range)",
         "--network=wifi"},
        {"standard", "802.11b or 802.11n (802.11b)", "--network=wifi"},
        {"energy",
         "Joules in each node's battery; a node leaves when it is empty (no batteries)",
         "--network=wifi"},
        {"transport", "link or udp; wifi always uses udp (link)"},
        {"discovery", "Whom a lookup asks: a name from --list (the model's or workload's own)"},
        {"workload", "What the peers do: a name from --list (trade)"},
        {"nodes",
         "Number of peers, unless a file sets it (128; 20 on wifi; 2000 in query-cost, 52 in "
         "survey, 100 in files, 30 in forward)"},
        {"rounds",
         "Number of rounds (100; 30 on wifi; 40 in survey, 10 in files, 15 in forward; as many as "
         "a trace "
         "covers)"},
        {"providers",
         "How the peers serve: behaviours from --list, with their shares "
         "(good:0.2,bad:0.4,random:0.4)",
         "all workloads but replay"},
        {"raters",
         "How the peers advise: behaviours from --list, with their shares (honest:0.2,invert:0.8)"},
        {"wanted", "nr: number of witnesses after which a lookup ends (all; 20 in sample)"},
        {"p", "Probability that a peer has dealt with the target (0.1)", "--workload=query-cost"},
        {"lookups", "Number of lookups (1000)", "--workload=query-cost"},
        {"droppers", "Share of nodes that attack (0.2)", "--workload=forward"},
        {"attack", "What they do: drop, blackhole, flood or wormhole (drop)", "--workload=forward"},
        {"defence",
         "shun: cut distrusted neighbours off; route: steer round them, and believe only proven "
         "witnesses; oracle: know the attackers from the start (shun)",
         "--workload=forward"},
        {"speed", "Speed of the nodes, in m/s (5)", "disc and wifi, with a pattern of movement"},
        {"area",
         "Side of the square, in m (250 * sqrt(nodes / 5); twice that area in forward)",
         "disc and wifi, with no trace"},
        {"range", "Radio range, in m (250)", "disc and wifi"},
        {"loss", "Probability that a packet is lost; on disc with no --routing, at each hop (0)"},
        {"topology",
         "Who knows whom: random, small-world, scale-free, or an edge-list file (random)",
         "all workloads but survey"},
        {"directed", "Take an edge list's edges one way only", "a --topology file", true},
        {"mobility",
         "waypoint, gauss-markov, walk, static, or an ns-2 trace file (waypoint)",
         "disc and wifi"},
        {"load",
         "light: few offers, and few peers asked; heavy: CERep's numbers (light; heavy on "
         "disc with no --routing)",
         "disc and wifi"},
        {"uptime", "Churn: mean stay in rounds, or an ns-3 random variable (no churn)"},
        {"downtime", "Churn: mean absence in rounds, or an ns-3 random variable"},
        {"ratings", "A rating log to replay; implies --workload=replay", "--workload=replay"},
        {"rating-scale",
         "The log's lowest and highest rating, as in -10:10 (detected)",
         "--ratings"},
        {"date-order", "The order in the log's dates: dmy or mdy (detected)", "--ratings"},
        {"time-unit",
         "Unit of the log's numeric times: s, ms, us, ns, min, h or d (s)",
         "--ratings"},
        {"presence",
         "Whether a trace's nodes are there always, or enter and leave: always or trace (detected)",
         "a --mobility file"},
        {"coordinates",
         "What a trace's X and Y are: metres, or degrees of longitude and latitude (metres)",
         "a --mobility file"},
        {"trace-start", "The trace's time, in s, at which the run begins (0)", "a --mobility file"},
        {"sides",
         "Whether a table's two columns of ids are of the same peers, or of users and things: one "
         "or two (detected)",
         "--ratings and a --topology file"},
        {"encoding",
         "Character encoding of input files, such as windows-1252 (detected)",
         "input files"},
        {"header",
         "Whether a table's first row names its columns: yes or no (detected)",
         "input files"},
        {"columns",
         "The columns to read, by name or number from 1, comma-separated; 3..6 is a rating with a "
         "column for each level, worst first (detected)",
         "input files"},
        {"delimiter",
         "What parts a table's fields: comma, semicolon, tab, pipe, :: or space (detected)",
         "input files"},
        {"decimal", "The decimal mark in input files: point or comma (detected)", "input files"},
        {"ids",
         "text: take every id in an input file as a name, even if it looks like a number",
         "input files"},
        {"plugin", "Shared libraries or Python scripts with your own types, comma-separated"},
        {"metrics",
         "More result columns: names from --list or TypeIds, comma-separated; or none (all that "
         "--list has)"},
        {"RngRun", "The seed, which draws the roles, movement and requests (1)"},
        {"RngSeed", "Leave it, and vary --RngRun, as ns-3 advises (1)"},
        {"out", "Folder for the result files (none are written)"},
        {"details",
         "More result files: any of lookups, peers, trust and features, comma-separated",
         "runs with --out"},
        {"observers",
         "Whose trust and features are kept: peers, ranges and roles, as in 3,10-19,good:2 (all)",
         "--details=trust and --details=features"},
        {"targets",
         "Whom they are kept about, written as --observers (all)",
         "--details=trust and --details=features"},
        {"feature-window", "Rounds that a row of features.csv covers (1)", "--details=features"},
        {"model-value",
         "An intermediate value of the model, such as hit's R, to average in the model_value "
         "columns (none)"},
        {"pcap", "Capture packets to PREFIX.pcap; on wifi, to PREFIX-NODE-0.pcap"},
        {"netanim", "Write a NetAnim file, with peers coloured by role and trust"},
        {"repeat",
         "Repeat the run recorded in this run.json; other flags override it, and what it derived "
         "is then derived anew"},
        {"check", "Check the flags and files, and do not run", "", true},
        {"list",
         "List the models, behaviours, discoveries, workloads, topologies and metrics",
         "",
         true},
        {"version", "Print the versions of trust and ns-3", "", true},
    };
    return flags;
}

} // namespace ns3::trust::detail
