// SPDX-License-Identifier: GPL-2.0-only

#include "../support/trust-type-id.h"
#include "trust-windowed-model.h"

#include "ns3/trust-registry.h"

namespace ns3::trust::detail
{

class NoTrust : public TrustModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<NoTrust, TrustModel>("NoTrust");
        return tid;
    }

    Fields GetFields() const override
    {
        return field::NONE;
    }

    void Observe(const Rating&, const Advice&) override
    {
    }

    std::optional<Recommendation> Recommend(PeerId, Context, double) override
    {
        return std::nullopt;
    }

    double Evaluate(PeerId, const Evidence&) override
    {
        return 0.5;
    }

    std::optional<std::size_t> GetStateBytes() const override
    {
        return 0;
    }
};

class DirectTrust : public WindowedModel
{
  public:
    static TypeId GetTypeId()
    {
        static TypeId tid = DeclareType<DirectTrust, WindowedModel>("DirectTrust");
        return tid;
    }

    Fields GetFields() const override
    {
        return field::NONE;
    }

    std::optional<Recommendation> Recommend(PeerId, Context, double) override
    {
        return std::nullopt;
    }

    double Evaluate(PeerId target, const Evidence& evidence) override
    {
        const auto own = GetExperience(target, evidence.GetContext(), evidence.GetTime());
        return own ? own->trust : 0.5;
    }
};

NS_TRUST_REGISTER(NoTrust, "none", "every peer is 0.5, so choice is random; no queries");
NS_TRUST_REGISTER(DirectTrust, "direct", "own experience alone, weighted by age; no queries");

} // namespace ns3::trust::detail
