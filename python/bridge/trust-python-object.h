// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PYTHON_OBJECT_H
#define TRUST_PYTHON_OBJECT_H

#include "trust-python-interpreter.h"

#include "ns3/object.h"

#include <map>
#include <optional>
#include <string_view>

namespace ns3::trust::detail
{

/** An instance of a script's class, and the way to its methods. */
class PythonObject
{
  public:
    PythonObject() = default;
    PythonObject(const PythonObject&) = delete;
    PythonObject& operator=(const PythonObject&) = delete;
    virtual ~PythonObject();

    /** Objects of this type are made from this ns3_trust._classes.Plugin. */
    static void Associate(TypeId type, py::object plugin);

    /** The attributes that are arguments of __init__. */
    std::map<std::string, Ptr<AttributeValue>> settings;

  protected:
    void Instantiate(const ObjectBase& owner);

    /** Whether the script has its own method of this name. */
    bool Has(std::string_view method) const
    {
        return m_methods.count(method) > 0;
    }

    const py::object& GetInstance() const
    {
        return m_instance;
    }

    /** Run `call`. If Python raises an exception in it, that is the method's fault. */
    template <typename Call>
    auto Guard(const char* method, Call call) const
    {
        try
        {
            return call();
        }
        catch (const py::error_already_set& error)
        {
            Fail(method, error);
        }
    }

    template <typename... Args>
    py::object Call(const char* method, const Args&... args) const
    {
        return Guard(method,
                     [&] { return m_methods.find(std::string_view(method))->second(args...); });
    }

    /** What the method gave, which must be as `expected` says. */
    template <typename Result>
    Result Read(const char* method, py::handle given, const std::string_view& expected) const
    {
        py::detail::make_caster<Result> caster;
        // Anything converts to a bool, even the None of a forgotten return.
        if (!Guard(method, [&] { return caster.load(given, !std::is_same_v<Result, bool>); }))
        {
            Refuse(method, given, expected);
        }
        return py::detail::cast_op<Result>(std::move(caster));
    }

    /** What the method gives; `otherwise` if the script has none of its own. */
    template <typename Result, typename... Args>
    Result Ask(const char* method,
               const char* expected,
               Result otherwise,
               const Args&... args) const
    {
        return Has(method) ? Read<Result>(method, Call(method, args...), expected) : otherwise;
    }

    template <typename... Args>
    bool AskWhether(const char* method, bool otherwise, const Args&... args) const
    {
        return Ask(method, "True or False", otherwise, args...);
    }

    [[noreturn]] void Refuse(const char* method, py::handle given, std::string_view expected) const;

  private:
    [[noreturn]] void Fail(const char* method, const py::error_already_set& error) const;

    const ObjectBase* m_owner{nullptr};
    py::object m_instance;
    std::map<std::string, py::object, std::less<>> m_methods;
};

/** One C++ class stands for all the Python classes that derive from a base: each has its TypeId. */
template <typename Base>
class Scripted : public Base, public PythonObject
{
  protected:
    void NotifyConstructionCompleted() override
    {
        Base::NotifyConstructionCompleted();
        Instantiate(*this);
    }
};

/** Each gives a new TypeId its parent and its constructor. */
void DeclareModel(TypeId& type);
void DeclareServiceBehaviour(TypeId& type);
void DeclareAdviceBehaviour(TypeId& type);

} // namespace ns3::trust::detail

#endif // TRUST_PYTHON_OBJECT_H
