// SPDX-License-Identifier: GPL-2.0-only

// The library's entry point. It gives each class of a script a TypeId.

#include "../../model/support/trust-plugin-call.h"
#include "../../model/support/trust-plugins.h"
#include "trust-python-object.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/integer.h"
#include "ns3/string.h"
#include "ns3/trust-error.h"
#include "ns3/trust-registry.h"

#include <set>

namespace ns3::trust::detail
{

namespace
{

class SettingAccessor : public AttributeAccessor
{
  public:
    explicit SettingAccessor(std::string name)
        : m_name(std::move(name))
    {
    }

    bool Set(ObjectBase* object, const AttributeValue& value) const override
    {
        dynamic_cast<PythonObject&>(*object).settings[m_name] = value.Copy();
        return true;
    }

    bool Get(const ObjectBase* object, AttributeValue& value) const override
    {
        TypeId::AttributeInformation info;
        object->GetInstanceTypeId().LookupAttributeByName(m_name, &info);
        return info.checker->Copy(*dynamic_cast<const PythonObject&>(*object).settings.at(m_name),
                                  value);
    }

    bool HasGetter() const override
    {
        return true;
    }

    bool HasSetter() const override
    {
        return true;
    }

  private:
    std::string m_name;
};

void
AddSetting(TypeId& type, const std::string& name, const std::string& argument, py::handle initial)
{
    if (TypeId::AttributeInformation info; type.LookupAttributeByName(name, &info))
    {
        throw InputError("every behaviour of its kind has the attribute " + name + ", so " +
                         type.GetName() + " needs another name for " + argument);
    }
    const auto add = [&](const AttributeValue& value, Ptr<const AttributeChecker> checker) {
        // __init__ runs once, so to set one later could have no effect.
        type.AddAttribute(name,
                          "The argument " + argument + " of __init__.",
                          TypeId::ATTR_CONSTRUCT | TypeId::ATTR_GET,
                          value,
                          Create<SettingAccessor>(name),
                          checker);
    };
    if (py::isinstance<py::bool_>(initial))
    {
        add(BooleanValue(initial.cast<bool>()), MakeBooleanChecker());
    }
    else if (py::isinstance<py::int_>(initial))
    {
        add(IntegerValue(initial.cast<int64_t>()), MakeIntegerChecker<int64_t>());
    }
    else if (py::isinstance<py::float_>(initial))
    {
        add(DoubleValue(initial.cast<double>()), MakeDoubleChecker<double>());
    }
    else
    {
        add(StringValue(initial.cast<std::string>()), MakeStringChecker());
    }
}

void
RegisterClass(const py::object& plugin)
{
    const auto text = [](const py::object& object) { return object.cast<std::string>(); };
    const std::string className = text(plugin.attr("cls").attr("__name__"));
    const std::string name = PYTHON_PREFIX + className;
    if (TypeId other; TypeId::LookupByNameFailSafe(name, &other))
    {
        throw InputError("another script has a class " + className + " too; rename one");
    }
    TypeId type(name.c_str()); // NOLINT(readability-redundant-string-cstr): for ns-3.35.
    const std::string base = text(plugin.attr("base").attr("__name__"));
    (base == "TrustModel"         ? DeclareModel
     : base == "ServiceBehaviour" ? DeclareServiceBehaviour
                                  : DeclareAdviceBehaviour)(type);
    for (const auto& [attribute, setting] : py::dict(plugin.attr("settings")))
    {
        AddSetting(type,
                   attribute.cast<std::string>(),
                   text(setting[py::int_(0)]),
                   setting[py::int_(1)]);
    }
    PythonObject::Associate(type, plugin);
    Register(type, text(plugin.attr("name")).c_str(), text(plugin.attr("description")).c_str());
}

class Loader : public ScriptLoader
{
  public:
    void Load(const std::string& path) override
    {
        if (m_loaded.count(path) > 0)
        {
            return;
        }
        StartInterpreter();
        try
        {
            FollowRngRun();
            for (const py::handle plugin : Import("_runtime", "load")(py::bytes(path)))
            {
                RegisterClass(py::reinterpret_borrow<py::object>(plugin));
            }
        }
        catch (const py::error_already_set& error)
        {
            const PythonFailure failure = Describe(error);
            if (failure.refusesInput)
            {
                throw InputError(failure.text);
            }
            throw std::runtime_error(path + " raised an exception:\n" + failure.text);
        }
        m_loaded.insert(path);
    }

    std::vector<std::string> ListInputs() const override
    {
        return m_loaded.empty()
                   ? std::vector<std::string>()
                   : Import("_runtime", "list_inputs")().cast<std::vector<std::string>>();
    }

  private:
    std::set<std::string> m_loaded;
};

} // namespace

extern "C" [[gnu::visibility("default")]] ScriptLoader*
GetTrustScriptLoader()
{
    static Loader loader;
    return &loader;
}

} // namespace ns3::trust::detail
