// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_MANAGER_H
#define TRUST_MANAGER_H

#include "../peer/trust-peer.h"

#include <boost/container/flat_map.hpp>

#include <map>
#include <unordered_map>

namespace ns3::trust::detail
{

/** What all the managers of an installation work by. */
struct ManagerSetup
{
    /** Null for local models, whose managers only hold what is published. */
    const Peer* globalPeer{nullptr};
    std::function<GlobalModel::Priors()> getPriors;
};

/** The keeper that the model makes. \throws std::logic_error if it makes none, or a bad one. */
std::unique_ptr<ScoreKeeper> CreateKeeper(const GlobalModel& model,
                                          const GlobalModel::Priors& priors);

/**
 * The side of a peer that holds others' ratings and scores. It is honest, whatever the peer's
 * roles, and keeps the peer's first identity.
 */
class Manager : public Office, private ScoreKeeper::Post
{
  public:
    Manager(Peer& peer, const ManagerSetup& setup)
        : m_peer(peer),
          m_setup(setup)
    {
    }

    std::optional<DropReason> Receive(const Message& message, const Address& from) override;
    std::size_t GetStateBytes() const override;

    /** Of an epoch. */
    uint32_t GetSteps() const;
    void Step(uint32_t step);

  private:
    PeerId GetManagerOf(PeerId peer) const override;
    const std::vector<PeerId>& GetManagers() const override;
    void Send(PeerId manager, const Score& score) override;
    void TellCredibility(PeerId witness, double credibility, bool ignored) override;

    /** The model that makes the keepers, and is blamed for them. */
    const TrustModel& GetModel() const;
    std::unique_ptr<ScoreKeeper> MakeKeeper() const;
    ScoreKeeper& GetKeeper(Context context);
    bool HasItsFields(const Message& request) const;
    void Answer(PeerId target, Message& reply);
    std::optional<DropReason> Accept(const Message& publication);
    std::optional<DropReason> ReceiveScores(const Message& message, const Address& from);
    void HandOver(Context context, const std::vector<Score>& scores, PeerId sender);
    void Flush(Context context, uint32_t step);

    Peer& m_peer;
    const ManagerSetup& m_setup;
    bool m_stepping{false};
    std::unordered_map<PeerId, uint32_t> m_records; //!< By rater.
    std::map<Context, std::unique_ptr<ScoreKeeper>> m_keepers;
    boost::container::flat_map<PeerId, std::vector<Score>> m_outbox; //!< By manager.
};

} // namespace ns3::trust::detail

#endif // TRUST_MANAGER_H
