// Calls deckplan through P/Invoke, as a Rhino plug-in or a Grasshopper component would.
//     mcs Host.cs && mono Host.exe barge.yaml
// On Windows, put deckplan.dll and deckplan_stages.dll beside the program, which must be a 64-bit process.
using System;
using System.Runtime.InteropServices;
using System.Text;

sealed class Job : SafeHandle {
    const string Library = "deckplan";
    const CallingConvention C = CallingConvention.Cdecl;

    [UnmanagedFunctionPointer(C)]
    delegate int Service(IntPtr context, IntPtr stage, IntPtr request, IntPtr reply);

    [DllImport(Library, CallingConvention = C)] static extern int deckplan_create(out IntPtr job);
    [DllImport(Library, CallingConvention = C)] static extern void deckplan_destroy(IntPtr job);
    [DllImport(Library, CallingConvention = C)] static extern IntPtr deckplan_message(Job job);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_load_file(Job job, byte[] file);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_set_text(Job job, byte[] path, byte[] value);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_set_number(Job job, byte[] path, double value);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_set_service(Job job, byte[] name, Service function, IntPtr context);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_run(Job job, byte[] file);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_get_text(Job job, byte[] path, out IntPtr value);
    [DllImport(Library, CallingConvention = C)] static extern int deckplan_get_array(
        Job job, byte[] path, [Out] double[,] values, ulong capacity, out ulong rows, out ulong columns);
    [DllImport(Library, CallingConvention = C)] static extern IntPtr deckplan_find(IntPtr node, byte[] path);

    const int NumberOffset = 40;  // of deckplan_node.number, in a 64-bit process
    Service progress;             // a field, so that the collector leaves it alone

    public Job() : base(IntPtr.Zero, true) { Require(deckplan_create(out handle)); }
    public override bool IsInvalid { get { return handle == IntPtr.Zero; } }
    protected override bool ReleaseHandle() { deckplan_destroy(handle); return true; }

    public void Load(string file) { Require(deckplan_load_file(this, Utf8(file))); }
    public void Set(string path, string value) { Require(deckplan_set_text(this, Utf8(path), Utf8(value))); }
    public void Set(string path, double value) { Require(deckplan_set_number(this, Utf8(path), value)); }
    public void Run() { Require(deckplan_run(this, null)); }

    // `show` is called on other threads. No exception may cross into the library.
    public void OnProgress(Action<string, double> show) {
        progress = (context, stage, request, reply) => {
            try {
                long bits = Marshal.ReadInt64(deckplan_find(request, Utf8("fraction")), NumberOffset);
                show(Lent(stage), BitConverter.Int64BitsToDouble(bits));
                return 0;
            } catch (Exception) {
                return 1;
            }
        };
        Require(deckplan_set_service(this, Utf8("progress"), progress, IntPtr.Zero));
    }

    public string Text(string path) {
        IntPtr value;
        Require(deckplan_get_text(this, Utf8(path), out value));
        return Lent(value);
    }

    public double[,] Array(string path) {
        ulong rows, columns;
        Require(deckplan_get_array(this, Utf8(path), null, 0, out rows, out columns));
        var values = new double[rows, columns];
        Require(deckplan_get_array(this, Utf8(path), values, rows * columns, out rows, out columns));
        return values;
    }

    void Require(int status) {
        if (status != 0) throw new InvalidOperationException(Lent(deckplan_message(this)));
    }

    static byte[] Utf8(string text) { return Encoding.UTF8.GetBytes(text + "\0"); }

    // Lent text is the library's, so it is copied and never freed.
    static string Lent(IntPtr text) {
        int length = 0;
        while (Marshal.ReadByte(text, length) != 0) ++length;
        var bytes = new byte[length];
        Marshal.Copy(text, bytes, 0, length);
        return Encoding.UTF8.GetString(bytes);
    }
}

static class Host {
    [DllImport("libc", EntryPoint = "_exit")] static extern void ExitAtOnce(int status);

    // Mono 6.8 waits at exit for every native thread that has called a delegate (mono/mono#20466).
    // The library's worker threads never end, so a program that had progress reports would sometimes hang.
    static int Main(string[] words) {
        Console.OutputEncoding = new UTF8Encoding(false);
        int status = Arrange(words);
        if (Type.GetType("Mono.Runtime") != null && Environment.OSVersion.Platform == PlatformID.Unix) {
            Console.Out.Flush();
            ExitAtOnce(status);
        }
        return status;
    }

    static int Arrange(string[] words) {
        using (var job = new Job()) {
            try {
                job.Load(words.Length > 0 ? words[0] : "barge.yaml");
                job.Set("stages/start/with/items/1/name", "Notstromaggregat Süd");
                job.Set("stages/start/with/items/1/mass", 42.5);
                job.OnProgress((stage, fraction) => Console.WriteLine("{0}: {1:F0}%", stage, 100 * fraction));
                job.Run();
                if (job.Text("status") != "done") throw new InvalidOperationException(job.Text("message"));
                double[,] x = job.Array("stages/positions/front/x"), y = job.Array("stages/positions/front/y");
                for (int item = 0; item < x.GetLength(1); ++item) {
                    string name = job.Text("stages/positions/items/" + item + "/name");
                    Console.WriteLine("{0}  x {1:F3} m  y {2:F3} m", name, x[0, item], y[0, item]);
                }
                return 0;
            } catch (InvalidOperationException error) {
                Console.Error.WriteLine(error.Message);
                return 1;
            }
        }
    }
}
