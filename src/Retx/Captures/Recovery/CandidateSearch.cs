using Retx.Captures.Links;
using Retx.Coding.Crc;
using Retx.Numerics;

namespace Retx.Captures.Recovery;

/// <summary>Collects the valid frames that one damaged frame may have been, each with its risk, and chooses among them.</summary>
internal sealed class CandidateSearch(FrameCode code, BitString received)
{
    private const int MostVoters = 7;
    private const int MostSearchedCopies = 3;

    // A rival makes the best candidate ambiguous if it needs at most so many more flips, or has at most so many times the risk.
    private const int RivalFlips = 2;
    private const double RivalRisk = 10;

    private readonly ulong syndrome = code.Syndrome(received);
    private readonly List<Candidate> candidates = [];
    private bool searchHadSeveralSolutions;

    /// <summary>Looks the syndrome up among the radio's error shapes, at every position.</summary>
    public void TrySyndrome()
    {
        for (int shape = 0; shape < code.Radio.ErrorShapes.Length; shape++)
        {
            int distance = code.Radio.ShapeSyndromes[shape].AsSpan(0, code.Bits).IndexOf(syndrome);
            if (distance >= 0)
            {
                int first = code.Bits - 1 - distance;
                IEnumerable<int> flips = code.Radio.ErrorShapes[shape].Select(offset => first + offset).Where(i => i < code.Bits);
                Add(FrameCode.Flipped(received, flips), RepairMethod.Syndrome, code.ChanceOfMatch((shape + 1) * code.Bits));
            }
        }
    }

    /// <summary>Each intact frame with a body as near as this one's had the same chance of a lucky CRC, so they count too.</summary>
    public void TryIntactCopies(List<BitString> copies)
    {
        int[] distances = [.. copies.Select(copy => copy.CountDifferences(received, code.BodyBits))];
        var asNear = new int[distances.DefaultIfEmpty().Max() + 1];
        foreach (int distance in distances)
        {
            for (int farther = distance; farther < asNear.Length; farther++)
            {
                asNear[farther]++;
            }
        }

        for (int i = 0; i < copies.Count; i++)
        {
            Add(copies[i], RepairMethod.Copy, asNear[distances[i]] * code.ChanceOfLookalike(received, copies[i]));
        }
    }

    public void TryDamagedCopies(List<BitString> copies)
    {
        // A copy with the very same errors adds nothing.
        BitString[] nearest = [.. copies.Where(copy => Distance(copy) > 0).OrderBy(Distance).Take(MostVoters - 1)];
        TryVotes(nearest);
        TryDisputedBits(nearest.Take(MostSearchedCopies));
    }

    /// <summary>The candidate with the fewest flips, unless it has a rival.</summary>
    public (Verdict Verdict, Candidate? Proposal) Choose()
    {
        if (!candidates.Exists(RiskLimits.Admit))
        {
            return (searchHadSeveralSolutions ? Verdict.Ambiguous : Verdict.Lost, null);
        }

        Candidate best = candidates.MinBy(candidate => (candidate.Flips, candidate.Risk))!;
        bool rivalled = candidates.Exists(other => other.Bits.CountDifferences(best.Bits, code.Bits) > 0
            && (other.Flips <= best.Flips + RivalFlips || other.Risk <= RivalRisk * best.Risk || !RiskLimits.Admit(best)));
        return rivalled ? (Verdict.Ambiguous, null) : (Verdict.Lost, best);
    }

    // The nearest two copies vote with the frame, then three, and so on. The frame itself breaks ties.
    private void TryVotes(BitString[] nearest)
    {
        var voted = new BitString();
        for (int others = 2; others <= nearest.Length; others++)
        {
            MajorityVote.Take([.. nearest.AsSpan(0, others), received], voted);
            if (code.Syndrome(voted) == 0)
            {
                Add(voted, RepairMethod.Vote, code.ChanceOfMatch(others - 1) + code.ChanceOfLookalike(received, voted));
                return;
            }
        }
    }

    private void TryDisputedBits(IEnumerable<BitString> nearest)
    {
        double risk = 0;
        foreach (BitString copy in nearest)
        {
            // Flipping none or all of the disputed bits gives the two copies, which are known to fail.
            risk += code.ChanceOfMatch(Math.ScaleB(1, Distance(copy)) - 2);
            if (risk > RiskLimits.OneSearch)
            {
                return;
            }

            int[] disputed = FrameCode.Differences(received, copy);
            CrcSolutions solutions = CrcSearch.Solve(syndrome, Array.ConvertAll(disputed, code.FlipSyndrome), out ulong flips);
            searchHadSeveralSolutions |= solutions == CrcSolutions.Several;
            if (solutions == CrcSolutions.One)
            {
                BitString solved = FrameCode.Flipped(received, disputed.Where((_, i) => (flips >> i & 1) != 0));
                Add(solved, RepairMethod.Search, risk + code.ChanceOfLookalike(received, solved));
            }
        }
    }

    private void Add(BitString valid, RepairMethod method, double risk)
    {
        int flips = Distance(valid);
        bool withinReach = method == RepairMethod.Syndrome || flips <= code.MostFlips;
        if (withinReach && (code.Radio != Radio.Ble || BleHeaders.HasRightLength(valid)))
        {
            candidates.Add(new Candidate(valid, flips, method, risk));
        }
    }

    private int Distance(BitString other) => other.CountDifferences(received, code.Bits);
}
