/** Blocks as C++11 classes, over the C API. It needs no standard library, exceptions or RTTI.
 *
 *      struct valve : plcbm::etrig_a_to<valve> {
 *          bool at_limit = false, motor = false;
 *          plcbm_result cyclic_action() { motor = true; return at_limit ? ... }
 *          plcbm_result cleanup_action() { motor = false; return plcbm_complete(); }
 *      };
 *
 *  plcbm::X<Self> derives from plcbm_X, so the pins are its members, and `&block.fb` goes to any C
 *  function. It is zero-filled until init(), which is plcbm_X_init(); call() is plcbm_X_call().
 *  Self may be any class that derives from it publicly, and not virtually.
 *
 *  Actions are public member functions with the names of plcbm_vtable and no parameter. One that is
 *  not written stays null in the table. A missing cyclic_action(), or an action that is not public
 *  or has another signature, does not compile. Only in a `final` class can a private or overloaded
 *  one go unnoticed.
 *
 *  An exception that leaves an action becomes plcbm_failed(PLCBM_ERROR_EXCEPTION), so cleanup runs.
 *  sample_action() and exit_action() cannot fail, and are called as noexcept. */
#ifndef PLCBM_PLCBM_HPP
#define PLCBM_PLCBM_HPP

#include <plcbm/plcbm.h>

namespace plcbm
{
/* Private. */
namespace detail
{
template <bool> struct flag {
};
template <class, class> struct is_same : flag<false> {
};
template <class Type> struct is_same<Type, Type> : flag<true> {
};
template <bool Value> constexpr bool is_set(const flag<Value> *)
{
    return Value;
}
template <class Type> Type &any();

/* In a class with both Self's members and these, a name that Self has in any form is ambiguous. */
struct names {
    char sample_action, start_action, cyclic_action, abort_action, cleanup_action, exit_action,
        reset_action;
};
template <class Self, bool = __is_final(Self)> struct with_names : Self, names {
};
template <class Self> struct with_names<Self, true> : names {
};

/* NOLINTNEXTLINE(bugprone-exception-escape): it is meant to end the program. */
template <class Action, class Self> void guarded(Self &self, void *) noexcept
{
    Action::run(self);
}

template <class Action, class Self> plcbm_result guarded(Self &self, plcbm_result *) noexcept
{
#if defined(__cpp_exceptions) || defined(__EXCEPTIONS) || defined(_CPPUNWIND)
    try {
        return Action::run(self);
    } catch (...) {
        return plcbm_failed(PLCBM_ERROR_EXCEPTION);
    }
#else
    return Action::run(self);
#endif
}

/* A macro, since a template cannot take the name of a member. */
#define PLCBM_PRIVATE_ACTION(name, Result)                                                     \
    struct name##_of {                                                                         \
        using result = Result;                                                                 \
        template <class Self> static char has_one(decltype(&Self::name) *);                    \
        template <class Self> static long has_one(...);                                        \
        template <class Self> static is_same<decltype(any<Self>().name()), Result> *fits(int); \
        template <class Self> static flag<false> *fits(...);                                   \
        template <class Self> static constexpr bool is_right()                                 \
        {                                                                                      \
            return is_set(decltype(fits<Self>(0))());                                          \
        }                                                                                      \
        template <class Self> static constexpr bool is_written()                               \
        {                                                                                      \
            return is_right<Self>() || sizeof(has_one<Self>(nullptr)) == 1 ||                  \
                   sizeof(has_one<with_names<Self>>(nullptr)) != 1;                            \
        }                                                                                      \
        template <class Self> static Result run(Self &self)                                    \
        {                                                                                      \
            static_assert(is_right<Self>(), "plcbm needs a public " #Result " " #name "()");   \
            return self.name();                                                                \
        }                                                                                      \
    };

PLCBM_PRIVATE_ACTION(sample_action, void)
PLCBM_PRIVATE_ACTION(start_action, plcbm_result)
PLCBM_PRIVATE_ACTION(cyclic_action, plcbm_result)
PLCBM_PRIVATE_ACTION(abort_action, plcbm_result)
PLCBM_PRIVATE_ACTION(cleanup_action, plcbm_result)
PLCBM_PRIVATE_ACTION(exit_action, void)
PLCBM_PRIVATE_ACTION(reset_action, plcbm_result)
#undef PLCBM_PRIVATE_ACTION

/* What stands in the table for one action. */
template <class Self, class Base, class Action, bool = Action::template is_written<Self>()>
struct entry {
    using result = typename Action::result;
    static result run(plcbm_fb *fb)
    {
        return guarded<Action>(static_cast<Self &>(*reinterpret_cast<Base *>(fb)),
                               static_cast<result *>(nullptr));
    }
};
template <class Self, class Base, class Action> struct entry<Self, Base, Action, false> {
    static constexpr decltype(nullptr) run = nullptr;
};

template <class Self, class Base> const plcbm_vtable *actions()
{
    static constexpr plcbm_vtable table = {
        entry<Self, Base, sample_action_of>::run,       entry<Self, Base, start_action_of>::run,
        entry<Self, Base, cyclic_action_of, true>::run, entry<Self, Base, abort_action_of>::run,
        entry<Self, Base, cleanup_action_of>::run,      entry<Self, Base, exit_action_of>::run,
        entry<Self, Base, reset_action_of>::run,
    };
    return &table;
}

template <class Self, class Base, bool (*Init)(Base *, const plcbm_vtable *), void (*Call)(Base *)>
struct untimed : Base {
    constexpr untimed() : Base()
    {
    }
    bool init()
    {
        return Init(this, actions<Self, Base>());
    }
    void call()
    {
        Call(this);
    }
};

template <class Self, class Base, bool (*Init)(Base *, const plcbm_vtable *, plcbm_clock *),
          void (*Call)(Base *)>
struct timed : Base {
    constexpr timed() : Base()
    {
    }
    bool init(plcbm_clock *clock)
    {
        return Init(this, actions<Self, Base>(), clock);
    }
    void call()
    {
        Call(this);
    }
};
} // namespace detail

/* clang-format off */
template <class Self> struct etrig
    : detail::untimed<Self, plcbm_etrig, plcbm_etrig_init, plcbm_etrig_call> {};
template <class Self> struct etrig_tl
    : detail::timed<Self, plcbm_etrig_tl, plcbm_etrig_tl_init, plcbm_etrig_tl_call> {};
template <class Self> struct etrig_to
    : detail::timed<Self, plcbm_etrig_to, plcbm_etrig_to_init, plcbm_etrig_to_call> {};
template <class Self> struct etrig_tl_to
    : detail::timed<Self, plcbm_etrig_tl_to, plcbm_etrig_tl_to_init, plcbm_etrig_tl_to_call> {};
template <class Self> struct etrig_a
    : detail::untimed<Self, plcbm_etrig_a, plcbm_etrig_a_init, plcbm_etrig_a_call> {};
template <class Self> struct etrig_a_tl
    : detail::timed<Self, plcbm_etrig_a_tl, plcbm_etrig_a_tl_init, plcbm_etrig_a_tl_call> {};
template <class Self> struct etrig_a_to
    : detail::timed<Self, plcbm_etrig_a_to, plcbm_etrig_a_to_init, plcbm_etrig_a_to_call> {};
template <class Self> struct etrig_a_tl_to
    : detail::timed<Self, plcbm_etrig_a_tl_to, plcbm_etrig_a_tl_to_init, plcbm_etrig_a_tl_to_call> {};
template <class Self> struct lcon
    : detail::untimed<Self, plcbm_lcon, plcbm_lcon_init, plcbm_lcon_call> {};
template <class Self> struct lcon_tl
    : detail::timed<Self, plcbm_lcon_tl, plcbm_lcon_tl_init, plcbm_lcon_tl_call> {};
template <class Self> struct lcon_to
    : detail::timed<Self, plcbm_lcon_to, plcbm_lcon_to_init, plcbm_lcon_to_call> {};
template <class Self> struct lcon_tl_to
    : detail::timed<Self, plcbm_lcon_tl_to, plcbm_lcon_tl_to_init, plcbm_lcon_tl_to_call> {};
template <class Self> struct lcon_c
    : detail::untimed<Self, plcbm_lcon_c, plcbm_lcon_c_init, plcbm_lcon_c_call> {};
template <class Self> struct lcon_tl_c
    : detail::timed<Self, plcbm_lcon_tl_c, plcbm_lcon_tl_c_init, plcbm_lcon_tl_c_call> {};
/* clang-format on */
} // namespace plcbm

#endif
