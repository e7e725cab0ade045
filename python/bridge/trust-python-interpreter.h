// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PYTHON_INTERPRETER_H
#define TRUST_PYTHON_INTERPRETER_H

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace ns3::trust::detail
{

namespace py = pybind11;

/** Start Python, unless it runs. It ends with the process. \throws std::runtime_error */
void StartInterpreter();

/** A name in a module of the package ns3_trust. It stays valid while Python runs. */
py::handle Import(const std::string& module, const char* name);

/** Seed Python's and NumPy's generators, if RngSeed or RngRun is not what it last was. */
void FollowRngRun();

struct PythonFailure
{
    bool refusesInput;
    std::string text; //!< Unless it refuses the input, the traceback.
};

PythonFailure Describe(const py::error_already_set& error);

} // namespace ns3::trust::detail

#endif // TRUST_PYTHON_INTERPRETER_H
