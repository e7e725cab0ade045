// SPDX-License-Identifier: GPL-2.0-only

#include "trust-sim-main.h"

#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-plugins.h"
#include "../../model/support/trust-text.h"
#include "../../model/support/trust-warnings.h"
#include "../monitor/trust-peer-choice.h"
#include "../monitor/trust-probe.h"
#include "trust-environment.h"
#include "trust-help.h"
#include "trust-output.h"
#include "trust-progress.h"
#include "trust-run-record.h"
#include "trust-scenario.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/trust-animation.h"
#include "ns3/trust-monitor.h"
#include "ns3/trust-sim.h"

#include <boost/algorithm/string.hpp>

#include <algorithm>
#include <iostream>
#include <sstream>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

/** A comma parts two paths, unless it is within that of a file. */
std::vector<std::string>
SplitPaths(const std::string& list)
{
    std::vector<std::string> pieces;
    boost::split(pieces, list, boost::is_any_of(","));
    std::vector<std::string> paths;
    for (auto first = pieces.begin(); first != pieces.end(); ++first)
    {
        paths.push_back(boost::trim_copy(*first));
        for (auto last = first; last != pieces.end(); ++last)
        {
            const auto path = boost::trim_copy(boost::join(std::vector(first, last + 1), ","));
            if (std::error_code error; std::filesystem::is_regular_file(path, error))
            {
                paths.back() = path;
                first = last;
                break;
            }
        }
    }
    return paths;
}

struct Metrics
{
    std::vector<std::string> specs;
    Columns columns{GetColumns()}; //!< The module's own, and theirs.
};

Metrics
ReadMetrics(Flags& flags)
{
    Metrics metrics;
    if (const auto list = flags.Text("metrics"); list != "none")
    {
        metrics.specs =
            list ? SplitOutsideBrackets(*list, ",") : GetShortNames(Metric::GetTypeId());
    }
    for (const std::string& spec : metrics.specs)
    {
        const auto factory = flags.ForFlag("metrics", [&] {
            return MakeFactory(Metric::GetTypeId(), "metric", spec);
        });
        metrics.columns.push_back({ReadColumn(*factory.Create<Metric>(), metrics.columns).name});
    }
    return metrics;
}

void
WarnOfLateInputs(const std::vector<std::string>& early)
{
    for (const std::string& input : ListScriptInputs())
    {
        if (std::find(early.begin(), early.end(), input) == early.end())
        {
            Warn(Warning::INPUT,
                 input + " was first read during the run, so a study would not notice a change to "
                         "it; import or read it at the top of the script, or in __init__",
                 input);
        }
    }
}

void
PrintDerived(const Flags& flags, std::ostream& out)
{
    constexpr std::size_t WIDTH = 100;
    const std::string indent(18, ' ');
    std::string line = "  Derived         ";
    for (const auto& [name, value] : flags.GetDerived())
    {
        const std::string setting = " --" + name + "=" + value;
        if (line.size() > indent.size() && line.size() + setting.size() > WIDTH)
        {
            out << std::exchange(line, indent) << '\n';
        }
        line += setting;
    }
    if (line.size() > indent.size())
    {
        out << line << '\n';
    }
}

void
Simulate(Flags& flags, std::ostream& out, std::ostringstream& notes, std::ostream& errors)
{
    const auto folder = flags.Text("out");
    const bool onlyCheck = flags.Switch("check");
    const Details details = folder || onlyCheck ? ReadDetails(flags) : Details();
    const auto animationPath = flags.Text("netanim");
    const Metrics metrics = ReadMetrics(flags);

    const auto showNotes = [&] {
        errors << notes.str();
        notes.str("");
    };
    Scenario scenario(flags, notes);
    flags.RefuseUnread();
    std::shared_ptr<PathLock> lock;
    if (std::error_code absent;
        folder && !onlyCheck && std::filesystem::is_directory(*folder, absent))
    {
        // Before any capture in it is opened. A folder is not made until all input has passed.
        lock = flags.ForFlag("out", [&] { return LockResultFolder(*folder, PathLock::REFUSE); });
    }
    const ApplicationContainer applications = scenario.Build(!onlyCheck);
    flags.WarnOfUntakenAttributes(false);
    const Population& population = Population::OfAll(applications);
    ChoosePeers(population, "observers", details.observers);
    ChoosePeers(population, "targets", details.targets);
    const std::vector<std::string> inputs = ListScriptInputs();
    if (onlyCheck)
    {
        for (const std::string& input : inputs)
        {
            out << "input: " << input << '\n';
        }
        showNotes();
        return;
    }
    const Ptr<TrustMonitor> monitor = TrustMonitor::Watch(applications);
    for (const std::string& spec : metrics.specs)
    {
        monitor->AddMetric(spec);
    }
    const auto animation = std::make_shared<std::ofstream>();
    if (animationPath)
    {
        flags.ForFlag("netanim", [&] { ClaimTraceFile(*animationPath); });
        animation->open(*animationPath);
        Animate(applications, *animation);
        // Keep it open: its last lines come during Simulator::Destroy.
        Simulator::ScheduleDestroy(
            +[](std::shared_ptr<std::ofstream>) {},
            animation);
    }
    std::optional<Output> output;
    if (folder)
    {
        flags.ForFlag("out", [&] { output.emplace(*folder, details, *monitor); });
    }
    showNotes();
    const double wallSeconds = RunToTheEnd(scenario.GetRunner());
    if (const std::string absence = population.DescribeAbsence(); !absence.empty())
    {
        throw InputError(absence);
    }
    WarnOfLateInputs(inputs);
    monitor->Print(out);
    PrintDerived(flags, out);
    if (output)
    {
        output->Commit(flags, wallSeconds);
        out << "Results are in " << *folder << '\n';
    }
    scenario.CloseCapture();
    flags.WarnOfUntakenAttributes(true);
    Simulator::Destroy();
    showNotes();
    if (animationPath && !animation->flush())
    {
        throw std::runtime_error("--netanim: a write to " + *animationPath +
                                 " failed, and the file is not whole");
    }
}

void
Interpret(std::vector<std::string> arguments,
          std::ostream& out,
          std::ostringstream& notes,
          std::ostream& errors)
{
    const auto asksHelp = [](const std::string& argument) {
        return argument == "-h" || argument == "--help" || argument.rfind("--Print", 0) == 0;
    };
    const auto help =
        std::stable_partition(arguments.begin(), arguments.end(), std::not_fn(asksHelp));
    Flags flags({arguments.begin(), help});
    flags.AddEnvironment(ListEnvironmentDefaults());
    if (const auto record = flags.Text("repeat"))
    {
        flags.ForFlag("repeat", [&] { InheritRunRecord(*record, flags); });
    }
    // Before the plugins, since a script may draw as it loads.
    flags.Text("RngSeed", std::to_string(RngSeedManager::GetSeed())); // Unless given, ns-3's own.
    flags.Text("RngRun", std::to_string(RngSeedManager::GetRun()));
    RngSeedManager::SetSeed(flags.Number("RngSeed"));
    RngSeedManager::SetRun(flags.Number("RngRun"));
    const auto plugins = flags.Text("plugin");
    for (const std::string& path : plugins ? SplitPaths(*plugins) : std::vector<std::string>{})
    {
        flags.ForFlag("plugin", [&] { LoadPlugin(path); });
    }
    flags.ApplyAttributes();
    if (help != arguments.end())
    {
        PrintHelp(*help, ReadMetrics(flags).columns, out);
    }
    else if (flags.Switch("list"))
    {
        PrintRegistry(out);
    }
    else if (flags.Switch("version"))
    {
        out << DescribeVersions() << '\n';
    }
    else
    {
        Simulate(flags, out, notes, errors);
    }
}

} // namespace

int
RunTrustSim(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& errors)
{
    // Notes wait until all input has passed, so that a refusal is one line.
    std::ostringstream notes;
    const WarningSink warnings(notes);
    int status = 0;
    try
    {
        Interpret(arguments, out, notes, errors);
        if (!out.flush())
        {
            throw std::runtime_error("cannot write to standard output");
        }
    }
    catch (const std::exception& error)
    {
        const bool memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
        errors << "trust-sim: " << (memory ? "out of memory" : error.what()) << '\n';
        status = dynamic_cast<const InputError*>(&error) != nullptr ? 2 : 1;
    }
    Simulator::Destroy();
    ClearInheritedDefaults();
    return status;
}

} // namespace ns3::trust::detail

int
ns3::trust::TrustSimMain(int argc, char** argv)
{
    if (!detail::HideEnvironmentDefaults(argv))
    {
        std::cerr << "trust-sim: cannot record " << detail::DEFAULTS_VARIABLE
                  << " here; give its settings as flags\n";
        return 1;
    }
    return detail::RunTrustSim({argv + 1, argv + argc}, std::cout, std::cerr);
}
