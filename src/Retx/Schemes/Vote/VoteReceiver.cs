using System.Runtime.InteropServices;
using Retx.Coding.Crc;
using Retx.Modulation;
using Retx.Numerics;

namespace Retx.Schemes.Vote;

/// <summary>
/// Tries the new copy alone, then the majority of all copies, then the CRC search between the new copy and each other.
/// </summary>
internal sealed class VoteReceiver(DecodeBatch batch, int search, ulong[]? flipSyndromes) : Receiver(batch)
{
    private readonly List<BitString> copies = [];
    private readonly BitString disputed = new();

    protected override void Combine(Burst burst)
    {
        Soft.Clear();
        Soft.Add(burst);
        Soft.Decode();
    }

    protected override bool Judge(Feedback feedback) => feedback.Acknowledge(Soft.PassesCheck() || Recover());

    // Leaves its best guess as the decision, whether or not that passes.
    private bool Recover()
    {
        while (copies.Count < Transmissions)
        {
            copies.Add(new BitString());
        }

        Span<BitString> received = CollectionsMarshal.AsSpan(copies)[..Transmissions];
        received[^1].CopyFrom(Soft.Decision);
        if (received.Length >= 3)
        {
            MajorityVote.Take(received, Soft.Decision);
            if (Soft.PassesCheck())
            {
                return true;
            }
        }

        for (int other = received.Length - 2; other >= 0 && search > 0; other--)
        {
            (BitString newest, BitString earlier) = (received[^1], received[other]);
            if (newest.CountDifferences(earlier, newest.Length) <= search && Settle(newest, earlier))
            {
                return true;
            }
        }

        return false;
    }

    private bool Settle(BitString copy, BitString other)
    {
        disputed.CopyFrom(copy);
        for (int word = 0; word < disputed.Words.Length; word++)
        {
            disputed.Words[word] ^= other.Words[word];
        }

        Span<int> positions = stackalloc int[CrcSearch.MostSuspects];
        positions = positions[..disputed.FindOnes(positions)];
        if (FindFlips(copy, positions) is not ulong flips)
        {
            return false;
        }

        Soft.Decision.CopyFrom(copy);
        for (; flips != 0; flips &= flips - 1)
        {
            Soft.Decision.Flip(positions[(int)ulong.TrailingZeroCount(flips)]);
        }

        return true;
    }

    // Which of the disputed bits to flip, if exactly one choice passes the check.
    private ulong? FindFlips(BitString copy, ReadOnlySpan<int> positions)
    {
        ulong flips = 0;
        if (Format.Crc is not { } crc)
        {
            // The ideal check passes the true payload and nothing else.
            BitString truth = Soft.RequireTruePayload();
            for (int i = 0; i < positions.Length; i++)
            {
                flips |= copy[positions[i]] != truth[positions[i]] ? 1UL << i : 0;
            }

            return (int)ulong.PopCount(flips) == copy.CountDifferences(truth, copy.Length) ? flips : null;
        }

        Span<ulong> suspects = stackalloc ulong[positions.Length];
        for (int i = 0; i < positions.Length; i++)
        {
            suspects[i] = flipSyndromes![^(positions[i] + 1)];
        }

        return CrcSearch.Solve(crc.Syndrome(copy), suspects, out flips) == CrcSolutions.One ? flips : null;
    }
}
