// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SETTING_H
#define TRUST_SETTING_H

#include "ns3/attribute.h"
#include "ns3/object-base.h"

#include <optional>
#include <string>

namespace ns3::trust::detail
{

/** Something that the user set, and whether anything has read it. */
struct SettingUse : SimpleRefCount<SettingUse>
{
    std::string name;
    std::string reason; //!< Why it may have no effect.
    bool read{false};
};

/** The default that the accessor's attribute was declared with. */
Ptr<const AttributeValue> FindUsualValue(const AttributeAccessor& accessor, TypeId type);

/** The record of that value on objects of that type; null if the module itself chose the value. */
Ptr<SettingUse> WatchAttribute(const AttributeAccessor& accessor,
                               TypeId type,
                               const AttributeValue& value,
                               const char* reason);

/** Where an object keeps a member. */
template <typename Owner>
Owner*
FindOwner(const ObjectBase* object)
{
    return dynamic_cast<Owner*>(const_cast<ObjectBase*>(object));
}

} // namespace ns3::trust::detail

namespace ns3::trust::toolkit
{

/**
 * The member behind an attribute that acts only in some runs. If the user sets the attribute, and
 * no object with that value ever reads it, the run ends with a warning that it had no effect.
 * \tparam T the type of the value
 */
template <typename T>
class Setting
{
  public:
    /**
     * \param acts whether the value makes a difference here
     * \return the value
     */
    const T& Read(bool acts = true) const
    {
        if (m_use && acts)
        {
            m_use->read = true;
        }
        return m_value;
    }

    /** \return the value, to check or to show it. That does not count as reading it. */
    const T& Peek() const
    {
        return m_value;
    }

    /// \cond
    template <typename Value, typename Owner>
    struct Accessor : AttributeAccessor
    {
        bool Set(ObjectBase* object, const AttributeValue& value) const override
        {
            Setting& setting = detail::FindOwner<Owner>(object)->*member;
            const TypeId type = object->GetInstanceTypeId();
            if (!usual)
            {
                Take(*detail::FindUsualValue(*this, type), usual.emplace());
            }
            const bool taken = Take(value, setting.m_value);
            setting.m_use = setting.m_value == *usual
                                ? nullptr
                                : detail::WatchAttribute(*this, type, value, reason);
            return taken;
        }

        bool Get(const ObjectBase* object, AttributeValue& value) const override
        {
            auto* typed = dynamic_cast<Value*>(&value);
            if (typed != nullptr)
            {
                typed->Set((detail::FindOwner<Owner>(object)->*member).m_value);
            }
            return typed != nullptr;
        }

        bool HasGetter() const override
        {
            return true;
        }

        bool HasSetter() const override
        {
            return true;
        }

        static bool Take(const AttributeValue& value, T& into)
        {
            const auto* typed = dynamic_cast<const Value*>(&value);
            return typed != nullptr && typed->GetAccessor(into);
        }

        Setting Owner::*member{};
        const char* reason{};
        mutable std::optional<T> usual;
    };

    /// \endcond

  private:
    T m_value{};
    Ptr<detail::SettingUse> m_use; //!< Null while the value is the usual one.
};

/**
 * For AddAttribute, in place of MakeDoubleAccessor and its kin.
 * \tparam Value the attribute's kind, such as DoubleValue
 * \param member the Setting
 * \param reason ends the warning, as in "it needs a Period"
 * \return the accessor
 */
template <typename Value, typename Owner, typename T>
Ptr<const AttributeAccessor>
MakeSettingAccessor(Setting<T> Owner::*member, const char* reason)
{
    const auto accessor = Create<typename Setting<T>::template Accessor<Value, Owner>>();
    accessor->member = member;
    accessor->reason = reason;
    return accessor;
}

} // namespace ns3::trust::toolkit

#endif // TRUST_SETTING_H
