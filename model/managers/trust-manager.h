// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_H
#define TRUST_MANAGER_H

#include "trust-score-keeper.h"

#include "ns3/trust-lookup-result.h"

#include <memory>
#include <optional>
#include <unordered_map>

namespace ns3::trust::detail
{

struct Peer;

/** The side of a peer that holds others' ratings and scores. It is honest, whatever the peer's
 * roles. */
class Manager : private Post
{
  public:
    /** It holds at most `quota` records of one rater. */
    Manager(Peer& peer, uint32_t quota)
        : m_peer(peer),
          m_quota(quota)
    {
    }

    /** Take a publication, a managed query or scores. */
    std::optional<DropReason> Receive(const Message& message, const Address& from);

    uint32_t GetSteps() const;
    void Step(uint32_t step);
    std::size_t GetStateBytes() const;

  private:
    PeerId GetManagerOf(PeerId peer) const override;
    const std::vector<PeerId>& GetManagers() const override;
    void Send(PeerId manager, const Score& score) override;
    void TellCredibility(PeerId witness, double credibility, bool ignored) override;

    std::unique_ptr<ScoreKeeper> CreateKeeper() const;
    ScoreKeeper& GetKeeper(Context context);
    std::optional<DropReason> Accept(const Message& publication);
    std::optional<DropReason> ReceiveScores(const Message& message, const Address& from);
    void Flush(Context context, uint32_t step);

    Peer& m_peer;
    uint32_t m_quota;
    std::unordered_map<PeerId, uint32_t> m_records; //!< By rater.
    std::map<Context, std::unique_ptr<ScoreKeeper>> m_keepers;
    boost::container::flat_map<PeerId, std::vector<Score>> m_outbox; //!< By manager.
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_H
