// SPDX-License-Identifier: GPL-2.0-only

#include "trust-sim-main.h"

#include "../../model/support/trust-factory.h"
#include "../../model/support/trust-text.h"
#include "../../model/support/trust-warnings.h"
#include "../install/trust-limits.h"
#include "../monitor/trust-metric-probe.h"
#include "../monitor/trust-result-file.h"
#include "trust-help.h"
#include "trust-progress.h"
#include "trust-run-record.h"
#include "trust-scenario.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/simulator.h"
#include "ns3/trust-animation.h"
#include "ns3/trust-monitor.h"
#include "ns3/trust-sim.h"

#include <dlfcn.h>
#include <iostream>
#include <sstream>

namespace ns3::trust::detail
{

namespace
{

void
LoadPlugins(Flags& flags)
{
    const auto list = flags.Text("plugin");
    for (const std::string& path :
         list ? SplitOutsideBrackets(*list, ",") : std::vector<std::string>{})
    {
        // With no slash in the name, dlopen would not look in the current folder.
        std::error_code error;
        const std::string found =
            std::filesystem::exists(path, error) ? std::filesystem::absolute(path).string() : path;
        if (path.empty() || dlopen(found.c_str(), RTLD_NOW | RTLD_GLOBAL) == nullptr)
        {
            const std::string cause = path.empty() ? "an empty name" : dlerror();
            const bool stale = cause.find("ns35trust") != std::string::npos; // In a mangled name.
            throw InputError("--plugin: " + cause +
                             (stale ? "; build it again, against this version of trust" : ""));
        }
    }
}

std::set<std::string>
ReadDetails(Flags& flags)
{
    const auto list = flags.Text("details");
    std::set<std::string> details;
    for (const std::string& name :
         list ? SplitOutsideBrackets(*list, ",") : std::vector<std::string>{})
    {
        if (name != "lookups" && name != "peers")
        {
            throw InputError("--details: unknown value " + Quote(name) +
                             "; choose from lookups, peers");
        }
        details.insert(name);
    }
    return details;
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
    if (const auto list = flags.Text("metrics"); !list)
    {
        metrics.specs = GetShortNames(Metric::GetTypeId());
    }
    else if (*list != "none")
    {
        metrics.specs = SplitOutsideBrackets(*list, ",");
    }
    for (const std::string& spec : metrics.specs)
    {
        const auto factory = flags.Blame("metrics", [&] {
            return MakeFactory(Metric::GetTypeId(), "metric", spec);
        });
        metrics.columns.push_back(
            {ReadColumn(*factory.Create<Metric>(), metrics.columns).name, {}});
    }
    return metrics;
}

/** The files of a run that has --out. They are opened first, so that a folder that cannot be
 * written costs no run. */
class Output
{
  public:
    Output(const std::string& folder, const std::set<std::string>& details, TrustMonitor& monitor)
        : m_folder(folder),
          m_record(folder, "run.json"),
          m_monitor(monitor)
    {
        if (details.count("lookups") > 0)
        {
            monitor.LogLookups(m_lookups.emplace(folder, "lookups.csv").Stream());
        }
        if (details.count("peers") > 0)
        {
            m_peers.emplace(folder, "peers.csv");
        }
        RetireSummary(folder);
    }

    void Commit(const Flags& flags, double wallSeconds)
    {
        if (m_peers)
        {
            m_monitor.WritePeers(m_peers->Stream());
        }
        for (const auto& [file, name] :
             {std::pair{&m_lookups, "lookups.csv"}, {&m_peers, "peers.csv"}})
        {
            if (*file)
            {
                (*file)->Commit();
            }
            else if (std::filesystem::exists(m_folder / "run.json"))
            {
                std::filesystem::remove(m_folder /
                                        name); // An earlier run's would pass for this one's.
            }
        }
        WriteRunRecord(flags, wallSeconds, m_record.Stream());
        m_record.Commit();
        m_monitor.Write(m_folder);
    }

  private:
    std::filesystem::path m_folder;
    ResultFile m_record;
    std::optional<ResultFile> m_lookups;
    std::optional<ResultFile> m_peers;
    TrustMonitor& m_monitor;
};

/** The animation writes its last lines during Simulator::Destroy. */
void
KeepOpen(std::shared_ptr<std::ofstream>)
{
}

/** \return the wall time, in seconds. */
double
RunToTheEnd(Ptr<Workload> workload)
{
    bool finished = false;
    workload->onFinished = [&finished] {
        finished = true;
        Simulator::Stop();
    };
    const Progress progress(workload);
    Simulator::Run();
    if (!finished)
    {
        throw std::runtime_error(
            "the simulation stopped in round " + std::to_string(workload->GetRoundsStarted()) +
            " of " + std::to_string(workload->GetRounds()) + ", so there are no results");
    }
    return progress.GetSeconds();
}

void
Simulate(Flags& flags, std::ostream& out, std::ostringstream& notes, std::ostream& errors)
{
    constexpr uint64_t HIGHEST_SEED = 4294944442; // MRG32k3a's second modulus, less 1.
    RngSeedManager::SetSeed(flags.Whole("RngSeed", RngSeedManager::GetSeed(), 1, HIGHEST_SEED));
    RngSeedManager::SetRun(flags.Whole("RngRun", RngSeedManager::GetRun(), 0, uint64_t{1} << 50));
    const auto folder = flags.Text("out");
    const auto details = folder ? ReadDetails(flags) : std::set<std::string>{};
    const auto animationPath = flags.Text("netanim");
    const bool onlyCheck = flags.Switch("check");
    const Metrics metrics = ReadMetrics(flags);

    const auto showNotes = [&] {
        errors << notes.str();
        notes.str("");
    };
    Scenario scenario(flags, notes);
    flags.RefuseUnread();
    const ApplicationContainer applications = scenario.Build(!onlyCheck);
    flags.WarnOfUntakenAttributes(false);
    if (onlyCheck)
    {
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
        flags.Blame("netanim", [&] { RequireWritable(*animationPath); });
        animation->open(*animationPath);
        Animate(applications, *animation);
        Simulator::ScheduleDestroy(&KeepOpen, animation);
    }
    std::optional<Output> output;
    try
    {
        if (folder)
        {
            output.emplace(*folder, details, *monitor);
        }
    }
    catch (const std::runtime_error& error)
    {
        throw InputError(std::string("--out: ") + error.what());
    }
    showNotes();
    const double wallSeconds = RunToTheEnd(scenario.GetWorkload());
    monitor->Print(out);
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
        throw std::runtime_error("--netanim: a write failed, and the file is not whole");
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
    if (const auto record = flags.Text("repeat"))
    {
        flags.Blame("repeat", [&] { InheritRunRecord(*record, flags); });
    }
    LoadPlugins(flags);
    flags.ApplyAttributes();
    if (help != arguments.end())
    {
        if (!PrintHelpIfAsked(*help, ReadMetrics(flags).columns, out))
        {
            throw InputError("unknown flag " + Quote(*help) + "; see --help");
        }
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
    catch (const std::bad_alloc&)
    {
        errors << "trust-sim: out of memory\n";
        status = 1;
    }
    catch (const std::exception& error)
    {
        errors << "trust-sim: " << error.what() << '\n';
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
    return detail::RunTrustSim({argv + 1, argv + argc}, std::cout, std::cerr);
}
