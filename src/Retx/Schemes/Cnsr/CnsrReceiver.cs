using Retx.Modulation;
using Retx.Numerics;

namespace Retx.Schemes.Cnsr;

/// <summary>Algorithm 1 of the paper, and beyond it a request for the weakest symbols when none is under the threshold.</summary>
internal sealed class CnsrReceiver(DecodeBatch batch, int retries, float threshold, int weakest)
    : SymbolReceiver(batch, retries, threshold)
{
    private readonly SmallestValues smallest = new();
    private readonly int[] weakestSymbols = new int[weakest];

    protected override void Combine(Burst burst)
    {
        TakeIn(burst);
        Soft.Decode();
    }

    protected override bool Judge(Feedback feedback)
    {
        if (feedback.Acknowledge(Soft.PassesCheck()))
        {
            return true;
        }

        if (MayAsk)
        {
            if (!WantWeakSymbolsOf(Combined) && weakestSymbols.Length > 0)
            {
                smallest.Find(Combined.G, Combined.Length, weakestSymbols);
                Request.WantOnly(weakestSymbols);
            }

            Request.Write(feedback.Bits);
        }

        return false;
    }
}
