// SPDX-License-Identifier: GPL-2.0-only

#include "trust-python-interpreter.h"

#include "../../model/support/trust-plugins.h"

#include "ns3/rng-seed-manager.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <cstdlib>
#include <fstream>
#include <utility>

namespace ns3::trust::detail
{

namespace
{

/** The active virtual environment; empty if there is none. */
std::filesystem::path
GetEnvironment()
{
    const char* active = std::getenv("VIRTUAL_ENV");
    return active != nullptr ? active : "";
}

/** Whether the environment also has the packages of an installation other than this build's. */
bool
BorrowsFromAnother(const std::filesystem::path& environment, const std::string& python)
{
    bool borrows = false;
    std::filesystem::path home;
    std::ifstream file(environment / "pyvenv.cfg");
    for (std::string key, value; std::getline(file >> std::ws, key, '=');)
    {
        std::getline(file, value);
        key.erase(key.find_last_not_of(' ') + 1);
        value.erase(0, value.find_first_not_of(' '));
        borrows |= key == "include-system-site-packages" && value == "true";
        home = key == "home" ? std::filesystem::path(value) : home;
    }
    std::error_code error;
    const auto own = std::filesystem::path(TRUST_PYTHON_PREFIX) / "bin" / python;
    return borrows && !std::filesystem::equivalent(home / python, own, error);
}

/** Python finds its packages from this path. Left alone, it would take the first python3 on PATH,
 * which may be another installation. */
std::string
ChooseExecutable()
{
    const std::filesystem::path environment = GetEnvironment();
    if (environment.empty())
    {
        return TRUST_PYTHON_EXECUTABLE;
    }
    const std::string executable = environment / "bin/python3";
    const std::string rebuild = "or build again with -DPython3_EXECUTABLE=" + executable;
    const std::string python =
        "python" + std::to_string(PY_MAJOR_VERSION) + "." + std::to_string(PY_MINOR_VERSION);
    if (!std::filesystem::exists(environment / "lib" / python))
    {
        throw InputError("this build runs " + python + ", but the virtual environment " +
                         environment.string() + " does not; deactivate it, " + rebuild);
    }
    if (BorrowsFromAnother(environment, python))
    {
        throw InputError("the virtual environment " + environment.string() +
                         " uses the system packages of another Python than this build's; make it "
                         "without --system-site-packages, " +
                         rebuild);
    }
    return environment / "bin/python3";
}

/** Runs the scripts' exit handlers, and closes their files. */
struct Finaliser
{
    ~Finaliser()
    {
        Py_FinalizeEx();
    }
};

/** The first import of `signal` installs Python's handler, whatever the configuration says. That
 * handler acts only while Python code runs, and then as an exception of the script's. */
void
LeaveInterruptsAlone()
{
    const py::module_ signals = py::module_::import("signal");
    const py::object interrupt = signals.attr("SIGINT");
    if (signals.attr("getsignal")(interrupt).is(signals.attr("default_int_handler")))
    {
        signals.attr("signal")(interrupt, signals.attr("SIG_DFL"));
    }
}

void
Initialise()
{
    const auto require = [](const PyStatus& status) {
        if (PyStatus_Exception(status) != 0)
        {
            throw std::runtime_error(std::string("cannot start Python: ") +
                                     (status.err_msg != nullptr ? status.err_msg : "it exited"));
        }
    };
    const std::string executable = ChooseExecutable();
    PyPreConfig early;
    PyPreConfig_InitPythonConfig(&early);
    early.configure_locale = 0;
    early.utf8_mode = 1;
    require(Py_PreInitialize(&early));

    PyConfig config;
    PyConfig_InitPythonConfig(&config);
    config.use_hash_seed = 1; // So that a set of strings has one order.
    config.hash_seed = 0;
    config.install_signal_handlers = 0;
    config.configure_c_stdio = 0;
    config.buffered_stdio = 0; // What a script prints survives a crash.
    config.write_bytecode = 0;
    require(PyConfig_SetBytesString(&config, &config.program_name, executable.c_str()));
    if (!GetEnvironment().empty())
    {
        // The standard library of the installation that made it may not fit this libpython.
        require(PyConfig_SetBytesString(&config,
                                        &config.home,
                                        TRUST_PYTHON_PREFIX ":" TRUST_PYTHON_EXEC_PREFIX));
    }
    const PyStatus status = Py_InitializeFromConfig(&config);
    PyConfig_Clear(&config);
    require(status);
    // Unlike an atexit handler, it runs before the extension modules' statics are destroyed.
    thread_local const Finaliser finaliser;
    LeaveInterruptsAlone();
}

/** By its path, since to search its folder could also find another NumPy. */
void
ImportPackage()
{
    const std::string file = GetLibraryFolder() / "python3/dist-packages/ns3_trust/__init__.py";
    const py::module_ importing = py::module_::import("importlib.util");
    const py::object spec = importing.attr("spec_from_file_location")("ns3_trust", file);
    const py::object package = importing.attr("module_from_spec")(spec);
    py::module_::import("sys").attr("modules")["ns3_trust"] = package;
    spec.attr("loader").attr("exec_module")(package);
    Import("_runtime", "start")(py::cpp_function(&Warn));
}

} // namespace

void
StartInterpreter()
{
    static bool started = false;
    if (Py_IsInitialized() == 0)
    {
        Initialise();
    }
    try
    {
        if (!started)
        {
            ImportPackage();
            started = true;
        }
    }
    catch (const py::error_already_set& error)
    {
        throw std::runtime_error("Python plugins need NumPy for " + ChooseExecutable() +
                                 " (in a virtual environment, pip install numpy; otherwise on "
                                 "Debian, python3-numpy): " +
                                 std::string(py::str(error.value())));
    }
}

py::handle
Import(const std::string& module, const char* name)
{
    return py::object(py::module_::import(("ns3_trust." + module).c_str()).attr(name)).release();
}

void
FollowRngRun()
{
    static std::optional<std::pair<uint32_t, uint64_t>> seeded;
    const std::pair now{RngSeedManager::GetSeed(), RngSeedManager::GetRun()};
    if (std::exchange(seeded, now) != now)
    {
        Import("_seeds", "begin_run")(now.first, now.second);
    }
}

PythonFailure
Describe(const py::error_already_set& error)
{
    const py::object trace = error.trace() ? error.trace() : py::none();
    const py::tuple described = Import("_runtime", "describe")(error.value(), trace);
    return {described[0].cast<bool>(),
            described[1].attr("encode")("utf-8", "backslashreplace").cast<std::string>()};
}

} // namespace ns3::trust::detail
