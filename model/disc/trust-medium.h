// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MEDIUM_H
#define TRUST_MEDIUM_H

#include "../networks/trust-direct-channel.h"
#include "../networks/trust-radio-graph.h"
#include "trust-agenda.h"

#include <deque>

namespace ns3::trust::detail
{

/** One frame on the air. An acknowledgement has no IP bytes. */
struct AirFrame
{
    uint32_t sender;
    uint32_t bytes;
    uint32_t ipBytes;
    const DirectChannel::Frame* data; //!< Null unless it carries an application's packet.
};

/**
 * 802.11b's distributed coordination function, on discs: a radio waits for silence and a random
 * backoff, and a frame is lost wherever it overlaps another. Unicasts are acknowledged and retried.
 */
class Medium
{
  public:
    static constexpr uint32_t EVERYONE = DirectChannel::EVERYONE;
    /** No frame is shorter. */
    static constexpr Nanos PREAMBLE = std::chrono::microseconds(192);

    struct Datagram
    {
        uint32_t to; //!< A neighbour, or EVERYONE.
        uint32_t ipBytes;
        std::function<void(uint32_t receiver)> arrive;
        const DirectChannel::Frame* data{nullptr}; //!< Kept alive by `arrive`.
        Nanos expires{};                           //!< Set as it is queued.
    };

    Medium(Agenda& agenda, RadioGraph& graph, Random& random, const DataRate& rate);

    void Send(uint32_t from, Datagram datagram);

    /** For how long the radio has sent or heard frames. */
    Nanos GetBusyTime(uint32_t radio) const
    {
        return m_ears[radio].busy - std::max(m_ears[radio].signalEnd - m_agenda.Now(), Nanos());
    }

    /** The time for which a packet's frame, and any acknowledgement, are on the air. */
    static Nanos GetAirtime(uint32_t ipBytes, bool acknowledged, const DataRate& rate);

    std::function<void(const AirFrame&)> onTransmit;
    /** A unicast was given up. */
    std::function<void(uint32_t from, uint32_t to)> onFailure;

  private:
    /** What a neighbour's frame changes in a radio. */
    struct Ear
    {
        Nanos heardAt{0}; //!< The start of the latest frame.
        Nanos signalEnd{0};
        Nanos freeAt{0};  //!< When backoff slots count again.
        Nanos readyAt{0}; //!< When the backoff ends, if nothing else is heard.
        Nanos busy{0};
        uint64_t receiving{0}; //!< The number of the frame that it heard last, if heard alone.
    };

    struct Transmitter
    {
        std::deque<Datagram> queue;
        bool active{false}; //!< An event will serve the queue.
        uint32_t failures{0};
        bool arrived{false}; //!< The head of the queue has, though that may not be known.
        uint64_t frame{0};   //!< The number of its latest.
    };

    void Contend(uint32_t radio);
    void Transmit(uint32_t radio);
    void Finish(uint32_t radio);
    /** An attempt is over. */
    void Conclude(uint32_t radio, bool succeeded);
    /** The head of the queue is done with. */
    void Dequeue(uint32_t radio, bool failed);
    void BackOff(uint32_t radio);
    /** Put a frame on the air, and reserve the air for so much longer. \return its number. */
    uint64_t Occupy(const AirFrame& frame, Nanos duration, Nanos reserved);

    Agenda& m_agenda;
    RadioGraph& m_graph;
    Random& m_random;
    const DataRate& m_rate; //!< The channel's attribute, which may change during a run.
    uint64_t m_frames{0};
    std::vector<Ear> m_ears;
    std::vector<Transmitter> m_transmitters;
};

} // namespace ns3::trust::detail

#endif // TRUST_MEDIUM_H
