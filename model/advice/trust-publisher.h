// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_PUBLISHER_H
#define TRUST_PUBLISHER_H

#include "trust-witness.h"

#include <functional>
#include <map>
#include <set>

namespace ns3::trust::detail
{

/** The side of a peer that sends its ratings to managers. */
class Publisher : public Protocol, private Calls::Listener
{
  public:
    Publisher(const Agent& agent, Switchboard& switchboard, const Witness& witness);

    /**
     * `done`, which may be empty, runs once the publication is acknowledged or given up, or if
     * there is none.
     */
    void Publish(const Rating& rating, std::function<void()> done);

  private:
    using Publications = std::vector<std::pair<PeerId, Recommendation>>; //!< With their senders.

    /** Publish what was reported before. */
    void OnStart() override;
    std::optional<Recommendation> GetTruth(const Rating& rating) const;
    void Add(const std::optional<Recommendation>& truth,
             PeerId target,
             double now,
             Publications& publications) const;
    void AddInvented(const Rating& rating, Publications& publications);
    void OnReply(uint32_t tag, const Message& ack, bool last) override;
    void OnTimeout(uint32_t tag) override;

    struct Waiting
    {
        std::size_t publications;
        std::function<void()> done;
    };

    struct Inventions
    {
        PeerId next{0};
        std::set<PeerId> rated;
    };

    const Agent& m_agent;
    Switchboard& m_switchboard;
    const Witness& m_witness;
    std::map<Context, Inventions> m_inventions;
    std::map<uint32_t, Waiting> m_waiting;
    uint32_t m_nextTag{0};
    bool m_opened{false};
    std::vector<Rating> m_early;
};

} // namespace ns3::trust::detail

#endif // TRUST_PUBLISHER_H
