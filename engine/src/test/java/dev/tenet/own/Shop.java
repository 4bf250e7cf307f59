package dev.tenet.own;

import java.beans.PropertyChangeListener;
import java.beans.PropertyChangeSupport;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Currency;
import java.util.Date;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.UUID;

/** Classes as an application would have them. */
public final class Shop {
  private Shop() {}

  public enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  public record Address(String street, int number) {}

  public record Coupon(String code, BigDecimal off) {}

  public static class Customer {
    private String name;
    private int level = 1;
    private Address address;

    public Customer() {}

    public Customer(String name) {
      this.name = name;
    }

    public String getName() {
      return name;
    }

    public int getLevel() {
      return level;
    }

    public void setLevel(int level) {
      this.level = level;
    }

    public Address getAddress() {
      return address;
    }

    public void setAddress(Address address) {
      this.address = address;
    }
  }

  public static class Firm extends Customer {
    private String taxId;

    public Firm(String name, String taxId) {
      super(name);
      this.taxId = taxId;
    }

    public String getTaxId() {
      return taxId;
    }
  }

  public static class Line {
    private final Order order;
    private final BigDecimal price;
    private int quantity;

    Line(Order order, BigDecimal price, int quantity) {
      this.order = order;
      this.price = price;
      this.quantity = quantity;
    }

    public Order getOrder() {
      return order;
    }

    public BigDecimal getPrice() {
      return price;
    }

    public int getQuantity() {
      return quantity;
    }

    public void setQuantity(int quantity) {
      this.quantity = quantity;
    }
  }

  public static class Order {
    private Customer customer;
    private Status status = Status.NEW;
    private final List<Line> lines = new ArrayList<>();
    private int discount;
    private BigDecimal total;
    private Coupon coupon;

    public Order() {}

    public Order(Customer customer) {
      this.customer = customer;
    }

    public Order add(String price, int quantity) {
      lines.add(new Line(this, new BigDecimal(price), quantity));
      return this;
    }

    public Customer getCustomer() {
      return customer;
    }

    public void setCustomer(Customer customer) {
      this.customer = customer;
    }

    public Status getStatus() {
      return status;
    }

    public void setStatus(Status status) {
      this.status = status;
    }

    public List<Line> getLines() {
      return lines;
    }

    public int getDiscount() {
      return discount;
    }

    public void setDiscount(int discount) {
      this.discount = discount;
    }

    public BigDecimal getTotal() {
      return total;
    }

    public Coupon getCoupon() {
      return coupon;
    }

    public void setCoupon(Coupon coupon) {
      this.coupon = coupon;
    }
  }

  /** One link of a chain of any length. */
  public static class Link {
    public Link next;
    public int value;

    public Link last() {
      Link link = this;
      while (link.next != null) {
        link = link.next;
      }
      return link;
    }
  }

  /** A bean that announces its changes, and has no constructor that Tenet could call. */
  public static class Lamp {
    private final PropertyChangeSupport changes = new PropertyChangeSupport(this);
    private boolean lit;

    public Lamp(boolean lit) {
      this.lit = lit;
    }

    public boolean isLit() {
      return lit;
    }

    public void setLit(boolean lit) {
      this.lit = lit;
      changes.firePropertyChange("lit", !lit, lit);
    }

    public void addPropertyChangeListener(PropertyChangeListener listener) {
      changes.addPropertyChangeListener(listener);
    }

    public void removePropertyChangeListener(PropertyChangeListener listener) {
      changes.removePropertyChangeListener(listener);
    }
  }

  public sealed interface Payment permits Cash, Card {}

  public record Cash(long cents) implements Payment {}

  public record Card(String number, Optional<Card> replaces) implements Payment {}

  /** A field of each type that can be stored. */
  public static class Everything {
    public boolean flag;
    public byte tiny;
    public short small;
    public int whole;
    public Long large;
    public float single;
    public double real;
    public char letter = 'a';
    public String in = "tab\t\"quoted\" \u00e9";
    public BigDecimal money;
    public BigInteger huge;
    public LocalDate day;
    public LocalTime time;
    public LocalDateTime local;
    public ZonedDateTime zoned;
    public OffsetDateTime offset;
    public Instant instant;
    public Duration duration;
    public Period period;
    public YearMonth month;
    public DayOfWeek weekday;
    public Date date;
    public UUID id = UUID.randomUUID();
    public Currency currency;
    public byte[] bytes;
    public int[][] grid;
    public Optional<String> note;
    public SortedSet<String> tags;
    public EnumSet<Status> statuses;
    public Queue<Address> stops;
    public Map<Status, List<Integer>> counts;
    public Map<Customer, BigDecimal> debts;
    public Set<? extends Customer> friends;
    public Payment payment;
    public transient String cache = "fresh";
  }

  /** None of these fields can be stored. */
  @SuppressWarnings("rawtypes")
  public static class Hopeless {
    public Object anything;
    public List untyped;
    public InputStream stream;
    public Map<Address, String> byAddress;
    public Failing failure;
  }

  public static class Failing extends Exception {}
}
