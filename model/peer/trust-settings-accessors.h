// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_SETTINGS_ACCESSORS_H
#define TRUST_SETTINGS_ACCESSORS_H

// TrustApplication's attributes and trace sources live in its PeerSettings, out of the public
// header.

#include "trust-peer.h"

#include "ns3/trace-source-accessor.h"

namespace ns3::trust::detail
{

inline PeerSettings*
SettingsOf(const ObjectBase* application)
{
    return &PeerSettings::Of(dynamic_cast<const TrustApplication&>(*application));
}

template <>
inline SwitchboardSettings*
FindOwner<SwitchboardSettings>(const ObjectBase* object)
{
    return SettingsOf(object);
}

template <>
inline AdviceSettings*
FindOwner<AdviceSettings>(const ObjectBase* object)
{
    return SettingsOf(object);
}

/** The application's accessor, from one for a member of PeerSettings. */
inline Ptr<const AttributeAccessor>
InSettings(Ptr<const AttributeAccessor> member)
{
    struct Accessor : AttributeAccessor
    {
        bool Set(ObjectBase* object, const AttributeValue& value) const override
        {
            return inner->Set(SettingsOf(object), value);
        }

        bool Get(const ObjectBase* object, AttributeValue& value) const override
        {
            return inner->Get(SettingsOf(object), value);
        }

        bool HasGetter() const override
        {
            return true;
        }

        bool HasSetter() const override
        {
            return true;
        }

        Ptr<const AttributeAccessor> inner;
    };

    const auto accessor = Create<Accessor>();
    accessor->inner = member;
    return accessor;
}

inline Ptr<const TraceSourceAccessor>
InSettings(Ptr<const TraceSourceAccessor> member)
{
    struct Accessor : TraceSourceAccessor
    {
        bool ConnectWithoutContext(ObjectBase* object, const CallbackBase& sink) const override
        {
            return inner->ConnectWithoutContext(SettingsOf(object), sink);
        }

        bool Connect(ObjectBase* object, std::string path, const CallbackBase& sink) const override
        {
            return inner->Connect(SettingsOf(object), path, sink);
        }

        bool DisconnectWithoutContext(ObjectBase* object, const CallbackBase& sink) const override
        {
            return inner->DisconnectWithoutContext(SettingsOf(object), sink);
        }

        bool Disconnect(ObjectBase* object,
                        std::string path,
                        const CallbackBase& sink) const override
        {
            return inner->Disconnect(SettingsOf(object), path, sink);
        }

        Ptr<const TraceSourceAccessor> inner;
    };

    const auto accessor = Create<Accessor>();
    accessor->inner = member;
    return accessor;
}

} // namespace ns3::trust::detail

#endif // TRUST_SETTINGS_ACCESSORS_H
