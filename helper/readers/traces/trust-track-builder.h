// SPDX-License-Identifier: GPL-2.0-only

#ifndef TRUST_TRACK_BUILDER_H
#define TRUST_TRACK_BUILDER_H

#include "trust-ns2-command.h"
#include "trust-track.h"

namespace ns3::trust::detail
{

/** Plays the commands of ns-2 traces into paths. */
class TrackBuilder
{
  public:
    explicit TrackBuilder(const TextFile& file);

    /** Puts one node's commands in time order, one of a kind an instant. */
    void Order(std::vector<Ns2Command>& commands);

    /** From ordered commands. If they are samples, `step` is the seconds between two; else 0. */
    Track Build(const std::string& node, const std::vector<Ns2Command>& commands, double step);

    /** Adds the warnings about all the paths built. */
    void Warn(ReadReport& report) const;

  private:
    TrackPoint FindStart(const std::string& node, const std::vector<Ns2Command>& commands);
    void Head(Track& track, const Ns2Command& command, double step);

    const TextFile& m_file;
    LineTally m_oddities;
};

} // namespace ns3::trust::detail

#endif // TRUST_TRACK_BUILDER_H
