"""A COM call with the VARIANTs that VBA sends. pywin32 cannot send error values, or arrays from 1."""

import ctypes
from ctypes import byref, c_long, c_void_p

from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt, error

VT_EMPTY, VT_I4, VT_R8, VT_BSTR, VT_ERROR, VT_BOOL, VT_VARIANT, VT_ARRAY = 0, 3, 5, 8, 10, 11, 12, 0x2000
CELL_ERRORS, PARAMETER_NOT_FOUND = 0x800A0000, 0x80020004
INVOKE, AS_METHOD = 6, 1


class Content(ctypes.Union):
    _fields_ = (("whole", ctypes.c_int32), ("real", ctypes.c_double), ("pointer", c_void_p))


class Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint16), ("content", Content), ("unused", c_void_p))


class Parameters(ctypes.Structure):
    _fields_ = (("values", c_void_p), ("names", c_void_p), ("count", ctypes.c_uint), ("named", ctypes.c_uint))


def ole(name, *args):
    function = getattr(ctypes.WinDLL("oleaut32"), name)
    function.restype = c_void_p
    return function(*args)


def elements(array, count):
    data = c_void_p()
    ole("SafeArrayAccessData", array, byref(data))
    ole("SafeArrayUnaccessData", array)
    return (Variant * count).from_address(data.value)


def packed(value):
    if isinstance(value, VBAArray):
        bounds = [number for low, high in value.bounds for number in (high - low + 1, low)]
        array = c_void_p(
            ole("SafeArrayCreate", VT_VARIANT, value.dimensions, (c_long * len(bounds))(*bounds))
        )
        # Both keep their elements column by column.
        elements(array, len(value.items))[:] = [packed(item) for item in value.items]
        return Variant(VT_ARRAY | VT_VARIANT, Content(pointer=array))
    if isinstance(value, VBAErrorValue):
        return Variant(VT_ERROR, Content(CELL_ERRORS + value.number))
    if value is MISSING:
        return Variant(VT_ERROR, Content(PARAMETER_NOT_FOUND))
    if value is EMPTY:
        return Variant(VT_EMPTY)
    if type(value) is str:
        return Variant(VT_BSTR, Content(pointer=ole("SysAllocString", value)))
    if type(value) is float:
        return Variant(VT_R8, Content(real=value))
    assert type(value) in (bool, VBAInt), f"{value!r} is not a plain value"
    return Variant(VT_BOOL, Content(-value)) if type(value) is bool else Variant(VT_I4, Content(int(value)))


def unpacked(variant):
    if variant.kind == VT_ARRAY | VT_VARIANT:
        array, bounds, count = c_void_p(variant.content.pointer), [], 1
        for dimension in range(1, ole("SafeArrayGetDim", array) % 2**32 + 1):
            low, high = c_long(), c_long()
            ole("SafeArrayGetLBound", array, dimension, byref(low))
            ole("SafeArrayGetUBound", array, dimension, byref(high))
            bounds.append((low.value, high.value))
            count *= high.value - low.value + 1
        return VBAArray(bounds, items=[unpacked(item) for item in elements(array, count)])
    if variant.kind == VT_BSTR:
        return ctypes.wstring_at(variant.content.pointer)
    return {VT_R8: variant.content.real, VT_I4: VBAInt(variant.content.whole)}[variant.kind]


def invoke(dispatch, method, args):
    """Call the method with this number on a PyIDispatch."""
    # Its description is the only place where pywin32 gives away the object's address.
    address = c_void_p(int(repr(dispatch).split()[-1].rstrip(">"), 16))
    methods = ctypes.cast(address, ctypes.POINTER(ctypes.POINTER(c_void_p)))[0]
    call = ctypes.WINFUNCTYPE(c_long, c_void_p, c_long, c_void_p, c_long, c_long, *[c_void_p] * 4)(
        methods[INVOKE]
    )
    values, result = (Variant * len(args))(*map(packed, reversed(args))), Variant()
    given = Parameters(ctypes.addressof(values), None, len(args), 0)
    no_interface, details = ctypes.create_string_buffer(16), ctypes.create_string_buffer(64)
    if status := call(
        address, method, no_interface, 0, AS_METHOD, byref(given), byref(result), details, None
    ):
        raise error(status)
    return unpacked(result)
