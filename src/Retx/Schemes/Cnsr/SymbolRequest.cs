using System.Numerics;
using Retx.Numerics;

namespace Retx.Schemes.Cnsr;

/// <summary>
/// A set of symbols, and its message: two bits for the form, and then the set in whichever form is shortest. A list is its
/// length and the Rice codes of its gaps. A list of edges suits OFDM, where weak subcarriers come in runs.
/// </summary>
internal sealed class SymbolRequest(int symbols)
{
    private readonly BitString edges = new(symbols);
    private readonly int[] positions = new int[symbols];

    private enum Form
    {
        All,
        Bitmap,
        Members,
        Edges,
    }

    /// <summary>One bit for each symbol: whether it is wanted.</summary>
    public BitString Wanted { get; } = new(symbols);

    /// <summary>The wanted symbols in rising order, until the next call of any method.</summary>
    public ReadOnlySpan<int> Positions() => positions.AsSpan(0, Wanted.FindOnes(positions));

    /// <summary>Wants all symbols, or none.</summary>
    public void WantEach(bool wanted)
    {
        Wanted.Words.Fill(wanted ? ulong.MaxValue : 0);
        Wanted.ClearTail();
    }

    public void WantOnly(ReadOnlySpan<int> chosen)
    {
        WantEach(false);
        foreach (int symbol in chosen)
        {
            Wanted[symbol] = true;
        }
    }

    public void Write(BitString message)
    {
        Span<ulong> wanted = Wanted.Words, changes = edges.Words;
        for (int i = 0; i < wanted.Length; i++)
        {
            changes[i] = wanted[i] ^ (wanted[i] << 1 | (i > 0 ? wanted[i - 1] >> 63 : 0));
        }

        edges.ClearTail();
        int members = Wanted.CountOnes(), asMembers = MostBitsOfList(members), asEdges = MostBitsOfList(edges.CountOnes());
        Form form = members == symbols ? Form.All
            : Math.Min(asMembers, asEdges) >= symbols ? Form.Bitmap
            : asMembers <= asEdges ? Form.Members : Form.Edges;
        message.Append((ulong)form, 2);
        if (form == Form.Bitmap)
        {
            message.AppendRange(Wanted, 0, symbols);
        }
        else if (form != Form.All)
        {
            WriteList(form == Form.Members ? Wanted : edges, message);
        }
    }

    /// <summary>Any bits read as some set.</summary>
    public void Read(ref FeedbackReader reader)
    {
        var form = (Form)reader.Read(2);
        Span<ulong> wanted = Wanted.Words;
        WantEach(form == Form.All);
        if (form is Form.Members or Form.Edges)
        {
            ReadList(ref reader);
        }

        for (int i = 0; i < wanted.Length && form is Form.Bitmap or Form.Edges; i++)
        {
            wanted[i] = form == Form.Bitmap ? reader.Read(64) : RunningParity(wanted[i] ^ (i > 0 ? wanted[i - 1] >> 63 : 0));
        }

        Wanted.ClearTail();
    }

    private static ulong RunningParity(ulong bits)
    {
        for (int shift = 1; shift < 64; shift *= 2)
        {
            bits ^= bits << shift;
        }

        return bits;
    }

    // The low bits of a gap that are sent as they stand; the rest of it is sent in unary.
    private int RiceBits(int count) => BitOperations.Log2((uint)(symbols / Math.Max(count, 1)));

    private int MostBitsOfList(int count) =>
        FeedbackReader.BitsFor(symbols) + count * (RiceBits(count) + 1) + ((symbols - count) >> RiceBits(count));

    private void WriteList(BitString set, BitString message)
    {
        int count = set.FindOnes(positions), lowBits = RiceBits(count), next = 0;
        message.Append((ulong)count, FeedbackReader.BitsFor(symbols));
        foreach (int position in positions.AsSpan(0, count))
        {
            int gap = position - next;
            message.SetLength(message.Length + (gap >> lowBits));
            message.Append((ulong)gap << 1 | 1, lowBits + 1);
            next = position + 1;
        }
    }

    private void ReadList(ref FeedbackReader reader)
    {
        int count = reader.ReadUpTo(symbols), lowBits = RiceBits(count);
        for (long position = -1; count > 0 && !reader.AtEnd; count--)
        {
            position += 1 + ((long)reader.ReadUnary() << lowBits) + (long)reader.Read(lowBits);
            if (position < symbols)
            {
                Wanted[(int)position] = true;
            }
        }
    }
}
