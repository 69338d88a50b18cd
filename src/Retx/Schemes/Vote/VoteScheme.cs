using Retx.Input;
using Retx.Schemes.Baselines;

namespace Retx.Schemes.Vote;

/// <summary>
/// Shylashree and Pratibha, "Multiple forward error correction in ARQ systems by combining three consecutive erroneous frames in
/// a wireless sensor network": plain ARQ whose receiver keeps the bad copies and votes on each bit. It needs no soft values.
/// </summary>
internal static class VoteScheme
{
    /// <summary>
    /// A search of d bits accepts a wrong frame with a chance of up to 2^(d - CRC bits), so some bits must stay spare.
    /// </summary>
    public const int SpareCrcBits = 4;

    public static SchemeType Type { get; } = new(
        "vote", "Takes the bitwise majority of three or more copies that all failed the check",
        [
            SchemeType.Retries(2),
            Parameter.WholeNumber(
                "search",
                "Most disputed bits of two copies to settle by the CRC; 0 is the paper's scheme",
                0,
                64 - SpareCrcBits,
                0),
        ],
        Create);

    private static Protocol Create(Settings settings, FrameFormat format)
    {
        (int retries, int search) = (settings.GetWholeNumber("retries"), settings.GetWholeNumber("search"));
        if (search > 0 && search > format.Crc?.Width - SpareCrcBits)
        {
            throw settings.Refuse($"search={search} would let a {format.Crc!.Width}-bit CRC accept wrong frames too often. "
                + $"With it, search can be at most {Math.Max(0, format.Crc.Width - SpareCrcBits)}.");
        }

        ulong[]? flipSyndromes = search > 0 ? format.Crc?.FlipSyndromes(format.Codec.InformationBits) : null;
        return new(format, () => new RepeatingSender(format, retries), batch => new VoteReceiver(batch, search, flipSyndromes));
    }
}
