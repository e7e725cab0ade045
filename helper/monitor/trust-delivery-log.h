// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_DELIVERY_LOG_H
#define TRUST_DELIVERY_LOG_H

#include "ns3/nstime.h"

#include <boost/container/deque.hpp>

#include <optional>
#include <vector>

namespace ns3::trust::detail
{

/** Packets and their arrivals, both counted for the round in which the packet was sent. */
class DeliveryLog
{
  public:
    /** `now` is a time step. `patience` is how long a packet that has not arrived may yet do so. */
    void NoteSent(std::size_t round, int64_t now, const Time& patience);
    void NoteArrived(const Time& sentAt);

    /**
     * The share that arrived, of one round's packets or of all; NaN if there are none. Those sent
     * within the patience are all left out, unless all of them have arrived.
     */
    double GetRatio(std::optional<std::size_t> round, const Time& patience) const;

  private:
    struct Round
    {
        std::size_t number;
        int64_t firstSent; //!< Time step.
        uint64_t sent{0};
        uint64_t arrived{0};
        /** The time steps at which they were sent, of at least those within the patience. */
        boost::container::deque<int64_t> youngSent{}; // An empty std::deque takes 600 bytes.
        boost::container::deque<int64_t> youngArrived{};
    };

    void ForgetSentBefore(int64_t step);

    std::vector<Round> m_rounds;  //!< Those in which any was sent.
    std::size_t m_oldestYoung{0}; //!< The rounds before this index have no young packets.
    /** Time step. What was sent earlier has arrived or is lost, however the patience grows. */
    int64_t m_settled{0};
};

} // namespace ns3::trust::detail

#endif // TRUST_DELIVERY_LOG_H
