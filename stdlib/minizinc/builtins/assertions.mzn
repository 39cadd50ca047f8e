% Assertions and tracing. A translation prints no traces.

test assert(bool: holds, string: message);
function any $T: assert(bool: holds, string: message, any $T: value);
function array[$U] of any $T: assert(bool: holds, string: message, array[$U] of any $T: value);
test assert_dbg(bool: holds, string: message) = true;
test abort(string: message);
test trace(string: text) = true;
function any $T: trace(string: text, any $T: value) = value;
function array[$U] of any $T: trace(string: text, array[$U] of any $T: value) = value;
test trace_stdout(string: text) = true;
function any $T: trace_stdout(string: text, any $T: value) = value;
function array[$U] of any $T: trace_stdout(string: text, array[$U] of any $T: value) = value;
test trace_logstream(string: text) = true;
function any $T: trace_logstream(string: text, any $T: value) = value;
function array[$U] of any $T: trace_logstream(string: text, array[$U] of any $T: value) = value;
test trace_to_section(string: section, string: text) = true;
function any $T: trace_to_section(string: section, string: text, any $T: value) = value;
function array[$U] of any $T: trace_to_section(
    string: section, string: text, array[$U] of any $T: value) = value;
function any $T: trace_exp(any $T: value) = value;
function array[$U] of any $T: trace_exp(array[$U] of any $T: value) = value;
test trace_dbg(string: text) = true;
test output_to_section(string: section, string: text) = true;
function string: logstream_to_string();
function string: file_path();
function int: mzn_compiler_version() = 26004;
function string: mzn_version_to_string(int: v) = "\(v div 10000).\(v div 1000 mod 10).\(v mod 100)";
