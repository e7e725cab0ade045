// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_CALLS_H
#define TRUST_CALLS_H

#include "trust-message.h"

#include "ns3/address.h"
#include "ns3/event-id.h"
#include "ns3/trust-lookup-result.h"

#include <memory>
#include <optional>
#include <queue>
#include <unordered_set>

namespace ns3::trust::detail
{

class Switchboard;

/** A peer's calls, which are requests that await a reply: matches replies to them, sends them
 * again, and times them out. */
class Calls
{
  public:
    /** A listener may open and cancel calls, and may destroy itself, in either call. */
    class Listener
    {
      public:
        virtual ~Listener() = default;
        /** `last` closes the call. An open call has no last reply. */
        virtual void OnReply(uint32_t tag, const Message& reply, bool last) = 0;
        virtual void OnTimeout(uint32_t tag) = 0;
    };

    /** Parts of replies that one open call takes; more than there can be peers. */
    static constexpr std::size_t MAX_PARTS_SEEN = 1 << 20;

    explicit Calls(Switchboard& switchboard)
        : m_switchboard(switchboard)
    {
    }

    /**
     * Send the request, which many calls may share, and return its id. `to` is NO_PEER for an
     * open call, which goes to all who are nearby, and is never sent again.
     */
    uint32_t Open(std::shared_ptr<Message> request,
                  PeerId to,
                  Time timeout,
                  Listener& listener,
                  uint32_t tag);

    /** Does nothing if the call is closed. */
    void Cancel(uint32_t id);

    /** Those that are open are not sent again. */
    void ForgoRetries()
    {
        for (Call& call : m_table)
        {
            call.retriesLeft = 0;
        }
    }

    std::optional<DropReason> Receive(const Message& reply, const Address& from);

    /** Null if the call is closed. */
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
    struct Call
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

    Call* Find(uint32_t id);
    /** Whether this part of a reply is new, which it then no longer is; why not, otherwise. */
    static std::optional<DropReason> NotePart(Call& call, const Message& reply);
    void Transmit(uint32_t id, Call& call);
    void Arm();
    void Expire();

    Switchboard& m_switchboard;
    std::vector<Call> m_table; //!< By id, from m_firstId.
    uint32_t m_firstId{1};
    std::size_t m_closedPrefix{0};
    std::size_t m_openCount{0};
    // One timer serves all calls: most are answered, and an event each would double the
    // simulator's work.
    std::priority_queue<Deadline, std::vector<Deadline>, std::greater<>> m_deadlines;
    EventId m_timer;
    int64_t m_timerStep{-1}; //!< When it fires; negative if it is not set.
};

} // namespace ns3::trust::detail

#endif // TRUST_CALLS_H
