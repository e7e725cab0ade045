// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/trust-registry.h"
#include "ns3/trust-windowed-model.h"

namespace ns3::trust
{
namespace
{

using namespace toolkit;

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

} // namespace
} // namespace ns3::trust
