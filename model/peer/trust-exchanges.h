// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_EXCHANGES_H
#define TRUST_EXCHANGES_H

#include "../protocol/trust-message.h"

#include "ns3/address.h"
#include "ns3/event-id.h"
#include "ns3/trust-lookup-result.h"

#include <memory>
#include <optional>
#include <queue>
#include <unordered_set>

namespace ns3::trust::detail
{

struct Peer;

/** A peer's live requests: matches replies to them, sends them again, and times them out. */
class Exchanges
{
  public:
    /** A listener may open and cancel exchanges, and may destroy itself, in either call. */
    class Listener
    {
      public:
        virtual ~Listener() = default;
        /** `last` closes the exchange. An open query has no last reply. */
        virtual void OnReply(uint32_t tag, const Message& reply, bool last) = 0;
        virtual void OnTimeout(uint32_t tag) = 0;
    };

    /** Parts of replies that one open query takes; more than there can be peers. */
    static constexpr std::size_t MAX_PARTS_SEEN = 1 << 20;

    explicit Exchanges(Peer& peer)
        : m_peer(peer)
    {
    }

    /**
     * Send the request, which many exchanges may share, and return its id. `to` is NO_PEER for an
     * open query, which goes to all contacts or to the broadcast address, and is never sent again.
     */
    uint32_t Open(std::shared_ptr<Message> request,
                  PeerId to,
                  Time timeout,
                  Listener& listener,
                  uint32_t tag);

    /** Does nothing if the exchange is closed. */
    void Cancel(uint32_t id);

    /** Those that are open are not sent again. */
    void ForgoRetries()
    {
        for (Exchange& exchange : m_table)
        {
            exchange.retriesLeft = 0;
        }
    }

    std::optional<DropReason> Receive(const Message& reply, const Address& from);

    /** Null if the exchange is closed. */
    const Listener* FindListener(uint32_t id) const
    {
        const uint32_t at = id - m_firstId;
        return at < m_table.size() ? m_table[at].listener : nullptr;
    }

    std::size_t GetOpenCount() const
    {
        return m_openCount;
    }

  private:
    struct Exchange
    {
        Listener* listener; //!< Null once closed.
        uint32_t tag;
        PeerId to;
        uint32_t retriesLeft;
        uint16_t parts;
        Time timeout;
        std::shared_ptr<Message> request;
        /** (sender, part). Most replies need none. */
        std::unique_ptr<std::unordered_set<uint64_t>> partsSeen;
    };

    using Deadline = std::pair<int64_t, uint32_t>; // Time step, id.

    Exchange* Find(uint32_t id);
    /** Whether this part of a reply is new, which it then no longer is; why not, otherwise. */
    static std::optional<DropReason> NotePart(Exchange& exchange, const Message& reply);
    void Transmit(uint32_t id, Exchange& exchange);
    void Arm();
    void Expire();

    Peer& m_peer;
    std::vector<Exchange> m_table; //!< By id, from m_firstId.
    uint32_t m_firstId{1};
    std::size_t m_closedPrefix{0};
    std::size_t m_openCount{0};
    // One timer serves all exchanges: most are answered, and an event each would double the
    // simulator's work.
    std::priority_queue<Deadline, std::vector<Deadline>, std::greater<>> m_deadlines;
    EventId m_timer;
    int64_t m_timerStep{-1}; //!< When it fires; negative if it is not set.
};

} // namespace ns3::trust::detail

#endif // TRUST_EXCHANGES_H
