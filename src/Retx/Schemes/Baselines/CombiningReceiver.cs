using Retx.Modulation;

namespace Retx.Schemes.Baselines;

/// <summary>Combines whole copies of a frame, each sent with the next of some mappings.</summary>
/// <param name="batch">The decoder.</param>
/// <param name="mappings">Of the transmissions, in turn.</param>
/// <param name="joint">Demodulators for the first 1, 2, 3... mappings together, or null to add LLRs instead.</param>
/// <param name="fixedTransmissions">How many copies come without any feedback, or null to acknowledge each.</param>
internal sealed class CombiningReceiver(DecodeBatch batch, Modem[] mappings, Demodulator[]? joint, int? fixedTransmissions)
    : Receiver(batch)
{
    // Copies with one mapping merge into one burst, so the memory does not grow with the retries.
    private readonly Burst[] kept = [.. mappings.Select(_ => new Burst())];

    protected override void Combine(Burst burst)
    {
        int turn = (Transmissions - 1) % mappings.Length;
        if (joint is null)
        {
            Soft.Add(mappings[turn].Demodulator, [burst], Format.FirstTransmission);
        }
        else
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(burst.Length, Format.Symbols);
            if (Transmissions <= mappings.Length)
            {
                kept[turn].CopyFrom(burst);
            }
            else
            {
                MaximalRatio.Combine(kept[turn], burst);
            }

            int used = Math.Min(Transmissions, mappings.Length);
            Soft.Replace(joint[used - 1], kept.AsSpan(0, used));
        }

        Soft.Decode();
    }

    protected override bool Judge(Feedback feedback) =>
        fixedTransmissions is int last ? Transmissions == last && Soft.PassesCheck() : feedback.Acknowledge(Soft.PassesCheck());
}
