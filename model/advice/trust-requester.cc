// SPDX-License-Identifier: GPL-2.0-only

#include "trust-requester.h"

#include "../support/trust-background.h"
#include "../support/trust-log.h"

#include <algorithm>
#include <array>
#include <sstream>

namespace ns3::trust::detail
{

static void
SortUnique(std::vector<PeerId>& peers)
{
    std::sort(peers.begin(), peers.end());
    peers.erase(std::unique(peers.begin(), peers.end()), peers.end());
}

[[maybe_unused]] static std::string
Describe(const LookupResult& result)
{
    constexpr std::array END_NAMES{"enough", "exhausted", "timeout", "stopped"};
    std::ostringstream text;
    text << "ends as " << END_NAMES[static_cast<std::size_t>(result.end)] << " after "
         << result.latency.GetSeconds() * 1000 << " ms";
    for (const Candidate& candidate : result.candidates)
    {
        text << "; trust in " << candidate.peer << " is " << candidate.trust
             << (candidate.cached ? ", from the cache" : "");
    }
    return text.str();
}

void
Requester::Evaluate(const std::vector<PeerId>& candidates,
                    Context context,
                    Purpose purpose,
                    Callback callback,
                    Time timeout)
{
    ResumeBackground();
    const auto outerPurpose = std::exchange(m_purpose, purpose);
    FireExempt(m_agent.settings.lookupStartTrace);
    m_purpose = outerPurpose;
    const uint64_t number = m_started++;
    Pending& pending = m_pending[number];
    TRUST_LOG(g_lookupLog,
              "lookup " << m_agent.self.index << '/' << number << ": begins, for "
                        << ListPeers(candidates) << " in context " << context);
    pending.start = Simulator::Now();
    pending.callback = std::move(callback);
    pending.result.context = context;
    pending.purpose = purpose;
    pending.result.candidates.reserve(candidates.size());

    std::vector<PeerId> targets;
    targets.reserve(candidates.size());
    const double now = m_agent.Now();
    for (const PeerId peer : candidates)
    {
        const TrustCache::Entry* hit = m_cache.Find(peer, context, now);
        if (hit == nullptr)
        {
            pending.result.candidates.push_back({peer});
            targets.push_back(peer);
        }
        else
        {
            pending.result.candidates.push_back({peer, hit->trust, 0, true, hit->uncertainty});
            pending.cachedAdvice.insert(pending.cachedAdvice.end(),
                                        hit->advice.begin(),
                                        hit->advice.end());
        }
    }
    SortUnique(targets);

    const bool asks = !targets.empty() && m_agent.Asks();
    const bool refused =
        !m_switchboard.IsRunning() || (asks && m_asking >= m_agent.settings.maxPendingLookups);
    LookupEnd end = refused ? LookupEnd::STOPPED : LookupEnd::ENOUGH;
    if (asks && !refused)
    {
        ++m_asking;
        pending.lookup =
            std::make_unique<Lookup>(m_agent,
                                     m_switchboard,
                                     m_roundTrips,
                                     number,
                                     std::move(targets),
                                     context,
                                     purpose,
                                     [this, number](LookupEnd why) { Finish(number, why); });
        if (pending.lookup->Start())
        {
            if (const Time& own = m_agent.settings.lookupTimeout.Read();
                timeout.IsZero() || (own.IsStrictlyPositive() && own < timeout))
            {
                timeout = own;
            }
            if (timeout.IsStrictlyPositive())
            {
                pending.deadline = m_switchboard.After(timeout, [this, number] {
                    Finish(number, LookupEnd::TIMEOUT);
                });
            }
            return;
        }
        end = pending.lookup->HasEnough() ? LookupEnd::ENOUGH : LookupEnd::EXHAUSTED;
    }
    After(Time(), [this, number, end] { Finish(number, end); });
}

void
Requester::Finish(uint64_t number, LookupEnd end)
{
    auto entry = m_pending.extract(number);
    if (entry.empty())
    {
        return;
    }
    Pending& pending = entry.mapped();
    pending.deadline.Cancel();
    pending.result.end = end;
    pending.result.latency = Simulator::Now() - pending.start;
    if (pending.lookup)
    {
        --m_asking;
        pending.lookup->CancelQueries();
        pending.lookup->Count(pending.result);
    }
    const auto outerPurpose = std::exchange(m_purpose, pending.purpose);
    Judge(pending);
    TRUST_LOG(g_lookupLog,
              "lookup " << m_agent.self.index << '/' << number << ": " << Describe(pending.result));
    const Lookup* outer = std::exchange(m_ending, pending.lookup.get());
    m_agent.settings.lookupEndTrace(pending.result);
    m_ending = outer;
    m_purpose = outerPurpose;
    if (pending.callback)
    {
        pending.callback(pending.result);
    }
}

void
Requester::Judge(Pending& pending)
{
    LookupResult& result = pending.result;
    const double now = m_agent.Now();
    std::vector<PeerId> uncached;
    uncached.reserve(result.candidates.size());
    for (const Candidate& candidate : result.candidates)
    {
        if (!candidate.cached)
        {
            uncached.push_back(candidate.peer);
        }
    }
    const Evidence evidence(now,
                            pending.lookup ? pending.lookup->GetAdvice().Take() : Advice{},
                            result.context,
                            std::move(uncached));
    m_agent.settings.evidenceTrace(evidence);
    m_agent.Model().Prepare(evidence);

    const bool cache = m_agent.settings.cache &&
                       (result.end == LookupEnd::ENOUGH || result.end == LookupEnd::EXHAUSTED);
    if (cache)
    {
        m_cache.Sweep(now);
    }
    std::vector<PeerId> peers;
    peers.reserve(result.candidates.size());
    std::vector<bool> taken(evidence.GetTargets().size()); // A candidate may be listed twice.
    std::vector<Recommendation> advice;
    for (Candidate& candidate : result.candidates)
    {
        peers.push_back(candidate.peer);
        if (candidate.cached)
        {
            continue;
        }
        candidate.trust = m_agent.Model().Evaluate(candidate.peer, evidence);
        if (const std::string& name = m_agent.settings.modelValue; !name.empty())
        {
            if (const auto value = m_agent.Model().GetIntermediate(name, candidate.peer, evidence))
            {
                m_agent.settings.modelValueTrace(candidate.peer, *value);
            }
        }
        candidate.uncertainty = m_agent.Model().GetUncertainty(candidate.peer, evidence);
        const Advice& about = evidence.About(candidate.peer);
        candidate.recommendations = about.size();
        const auto& spokenOf = evidence.GetTargets();
        const std::size_t at =
            std::lower_bound(spokenOf.begin(), spokenOf.end(), candidate.peer) - spokenOf.begin();
        if (!about.empty() && !taken[at])
        {
            taken[at] = true;
            advice.insert(advice.end(), about.begin(), about.end());
        }
        if (cache)
        {
            m_cache.Put(candidate.peer,
                        result.context,
                        {candidate.trust,
                         now + m_agent.settings.cacheLifetime.Read(),
                         about,
                         candidate.uncertainty});
        }
    }
    TraceCredibility(advice, now);
    if (m_agent.Asks())
    {
        advice.insert(advice.end(), pending.cachedAdvice.begin(), pending.cachedAdvice.end());
        m_memory.Add(result.context, std::move(peers), std::move(advice));
    }
}

void
Requester::TraceCredibility(const std::vector<Recommendation>& advice, double now) const
{
    std::vector<PeerId> witnesses;
    witnesses.reserve(advice.size());
    for (const Recommendation& said : advice)
    {
        witnesses.push_back(said.witness);
    }
    SortUnique(witnesses);
    for (const PeerId witness : witnesses)
    {
        if (const auto credibility = m_agent.Model().GetCredibility(witness, now))
        {
            m_agent.settings.credibilityTrace(witness, *credibility, *credibility == 0);
        }
    }
}

std::vector<std::pair<Purpose, LookupResult>>
Requester::ListPending() const
{
    std::vector<std::pair<Purpose, LookupResult>> results;
    results.reserve(m_pending.size());
    for (const auto& entry : m_pending)
    {
        results.emplace_back(entry.second.purpose, entry.second.result);
    }
    return results;
}

Advice
Requester::TakeAdvice(PeerId target, Context context)
{
    m_cache.Forget(target, context);
    return m_memory.Take(target, context);
}

Refusal
Requester::OnReply(const Reply& reply, const Address& from)
{
    if (m_roundTrips)
    {
        m_roundTrips->NoteReply(reply.id, Simulator::Now());
    }
    return m_switchboard.calls.Receive(reply, from);
}

void
Requester::OnLeave(bool withinACall)
{
    // Lookups that the callbacks start are not running, and end by themselves.
    if (!withinACall)
    {
        StopBefore(m_started);
    }
    else if (!m_pending.empty())
    {
        After(Time(), [this, firstLater = m_started] { StopBefore(firstLater); });
    }
}

void
Requester::StopBefore(uint64_t number)
{
    while (!m_pending.empty() && m_pending.begin()->first < number)
    {
        Finish(m_pending.begin()->first, LookupEnd::STOPPED);
    }
}

void
Requester::OnDispose()
{
    for (auto& [number, pending] : std::exchange(m_pending, {}))
    {
        pending.deadline.Cancel();
        if (pending.lookup)
        {
            pending.lookup->CancelQueries();
        }
    }
    m_asking = 0;
}

} // namespace ns3::trust::detail
