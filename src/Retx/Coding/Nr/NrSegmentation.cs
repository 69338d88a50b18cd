using Retx.Coding.Ldpc;

namespace Retx.Coding.Nr;

/// <summary>How a transport block is cut into code blocks: TS 38.212 clauses 5.2.2 and 7.2.2.</summary>
internal sealed record NrSegmentation
{
    public const int BlockCrcBits = 24;

    /// <summary>Table 5.3.2-1: set i holds this number times the powers of two, up to 384.</summary>
    private static readonly int[] SetBases = [2, 3, 5, 7, 9, 11, 13, 15];

    /// <param name="payloadBits">A.</param>
    /// <param name="transportBits">B: the payload with its CRC.</param>
    /// <param name="rate">R, the target code rate.</param>
    public NrSegmentation(int payloadBits, int transportBits, double rate)
    {
        BaseGraph = payloadBits <= 292 || (payloadBits <= 3824 && rate <= 0.67) || rate <= 0.25 ? 2 : 1;
        int longestBlock = BaseGraph == 1 ? 8448 : 3840;
        Blocks = transportBits <= longestBlock ? 1 : DivideUp(transportBits, longestBlock - BlockCrcBits);
        DataBits = DivideUp(transportBits, Blocks);
        int columns = BaseGraph == 1 ? 22 : transportBits switch { > 640 => 10, > 560 => 9, > 192 => 8, _ => 6 };
        Lifting = LiftingSizes.First(size => columns * size >= UsedBits);
    }

    public static IEnumerable<int> LiftingSizes => Enumerable.Range(2, 383).Where(size => SetOf(size) >= 0);

    public int BaseGraph { get; }

    /// <summary>C.</summary>
    public int Blocks { get; }

    /// <summary>
    /// The transport bits in each block. The standard's sizes divide evenly; for any other, zeros fill the last block.
    /// </summary>
    public int DataBits { get; }

    /// <summary>K': the data bits and the block's own CRC.</summary>
    public int UsedBits => DataBits + (Blocks > 1 ? BlockCrcBits : 0);

    /// <summary>Zc.</summary>
    public int Lifting { get; }

    /// <summary>K: the used bits and the filler bits.</summary>
    public int InformationBits => (BaseGraph == 1 ? 22 : 10) * Lifting;

    /// <summary>The first two columns are never sent.</summary>
    public int PuncturedBits => 2 * Lifting;

    /// <summary>N: the coded bits of a block that can be sent.</summary>
    public int BufferBits => (BaseGraph == 1 ? 66 : 50) * Lifting;

    public QuasiCyclicMatrix Matrix() => Matrix(BaseGraph, Lifting);

    public static QuasiCyclicMatrix Matrix(int baseGraph, int lifting) =>
        QuasiCyclicMatrix.Load("nr.txt", $"{baseGraph}", lifting, SetOf(lifting), coreRows: 4);

    private static int SetOf(int size) => Array.FindIndex(SetBases, start => size % start == 0 && int.IsPow2(size / start));

    private static int DivideUp(int a, int b) => (a + b - 1) / b;
}
