// SPDX-License-Identifier: GPL-2.0-only

#include "trust-workload-runner.h"

namespace ns3::trust::detail
{

class GlobalSearch : public ProviderSearch
{
  public:
    explicit GlobalSearch(WorkloadRunner& world)
        : m_world(world)
    {
    }

    /**
     * Walks the providers in random order, skipping those who decline, at a cost set by the cap.
     * The world's stream is drawn from as if all that are expected were present.
     */
    std::vector<PeerId> Draw(PeerId requester,
                             std::vector<PeerId>& able,
                             double willing,
                             uint32_t most) override
    {
        Random& random = m_world.GetRandom();
        std::vector<PeerId> responders;
        const auto add = [&](uint32_t provider) {
            if (provider != requester && m_world.GetPeer(provider).IsRunning())
            {
                responders.push_back(provider);
            }
        };
        double passed = random.Geometric(willing);
        std::size_t drawn = 0;
        for (uint32_t found = 0; passed < able.size() && found < most; ++drawn)
        {
            std::swap(able[drawn], able[drawn + random.Below(able.size() - drawn)]);
            found += able[drawn] != requester && m_world.IsExpected(able[drawn]) ? 1 : 0;
            add(able[drawn]);
            passed += 1 + random.Geometric(willing);
        }
        // Others take the places of the absent, and the order is then put back.
        HashedDraws spare = m_world.MakeSpareDraws(
            uint64_t{m_world.workload->GetRoundsStarted()} << 32 | requester);
        std::vector<std::size_t> swapped;
        for (; passed < able.size() && responders.size() < most; ++drawn)
        {
            swapped.push_back(drawn + spare.Below(able.size() - drawn));
            std::swap(able[drawn], able[swapped.back()]);
            add(able[drawn]);
            while (++passed < able.size() && spare.Uniform() >= willing)
            {
            }
        }
        for (; !swapped.empty(); swapped.pop_back())
        {
            std::swap(able[--drawn], able[swapped.back()]);
        }
        return responders;
    }

    void Send(Switchboard& requester,
              const ServiceRequest& request,
              const std::vector<PeerId>& providers) override
    {
        for (const PeerId provider : providers)
        {
            requester.Send(request, provider);
        }
    }

  private:
    WorkloadRunner& m_world;
};

std::unique_ptr<ProviderSearch>
MakeGlobalSearch(WorkloadRunner& world)
{
    return std::make_unique<GlobalSearch>(world);
}

} // namespace ns3::trust::detail
